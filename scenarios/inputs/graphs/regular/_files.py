from scenarios.inputs.graphs.vectorized._files import may_be_shared, read_share

__all__ = ["may_be_shared", "read_share"]
