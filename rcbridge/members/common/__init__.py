"""What the kinds of member share: their rules, force rows and report, and the checks that several make."""
