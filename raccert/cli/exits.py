"""The exit codes. With several inputs, the highest counts."""

DONE = 0
REJECTED = 1
BAD_INPUT = 2
NO_ANSWER = 3
FAULT = 4
