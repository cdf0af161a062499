"""The consoles' WebSockets. A hub for each process, a room for each railway, a watcher for each socket."""
