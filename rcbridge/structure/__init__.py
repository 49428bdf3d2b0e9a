"""From what the sources state to typed members, and to the storeys, lines and stacks that they make."""
