"""The sheets of the analyses: values that the engine computed."""
