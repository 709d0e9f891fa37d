"""What is kept between runs: tables, participant sets, jobs, results and tokens."""
