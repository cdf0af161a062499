"""A railway's life: starting it, looking after it, and going over it afterwards."""
