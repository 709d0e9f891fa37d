"""What is kept between runs: tables, participant sets, jobs and tokens, each under its tenant."""
