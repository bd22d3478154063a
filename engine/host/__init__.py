"""The engine process: the clock, the socket, the seats and the recording."""
