INSERT INTO note (body_text) VALUES ('For H2');
