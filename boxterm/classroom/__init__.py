"""What a class has done, worked out from its posts. Screens, exports and reports all read this."""
