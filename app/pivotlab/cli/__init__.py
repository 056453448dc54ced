"""The `pivotlab` command."""
