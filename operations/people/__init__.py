"""What can be done to accounts, roles and join links. Whether the caller may do it is checked before.

An action that cannot be carried out raises `ValidationError` and changes nothing.
"""
