"""What the app is running: free play, a classroom or a replay. Lessons and demos are modes too."""
