"""The functions that `raccert` exports. Each mirrors a command."""
