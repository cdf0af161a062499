"""The consoles' WebSockets. One hub for each process, one room for each railway, one watcher for each socket."""
