SELECT count(*) FROM reading WHERE level > 5000;
