"""What makes a network change: events as text, tables of contacts, and random waypoints."""
