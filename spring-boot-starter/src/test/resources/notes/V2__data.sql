INSERT INTO note VALUES (default, 'Scripted');
