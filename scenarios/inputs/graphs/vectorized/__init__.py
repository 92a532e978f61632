"""The vectorized way through edge lists, DIMACS and Matrix Market files with uniform lines.

The careful readers' own code looks at the head of the file, and numpy takes the lines after it. At
any doubt this package gives up and the careful reader starts afresh, so errors are worded there
alone. A property test holds the two ways equal, notices included.
"""
