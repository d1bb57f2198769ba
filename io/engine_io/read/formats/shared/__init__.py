"""What more than one file format needs. No format imports another."""
