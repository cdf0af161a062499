"""The pages, and the console that one of them hosts."""
