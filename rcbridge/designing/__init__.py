"""The run: members in batches, lines designed together, and the section that would pass.

It cannot be named `design`: importing it would then hide the function `rcbridge.design`.
"""
