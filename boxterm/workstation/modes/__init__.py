"""What the app is running: free play, the lab or a replay. Training has modes of its own."""
