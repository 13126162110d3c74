SELECT sum(level) FROM reading;
