-- A database made by Pivot Lab 1.0.0 through its pages, with each random id replaced by key-N.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE assignments (
	id VARCHAR(32) NOT NULL,
	secret VARCHAR(32) NOT NULL,
	terms TEXT NOT NULL,
	deadline BIGINT,
	PRIMARY KEY (id),
	UNIQUE (secret)
);
INSERT INTO "assignments" VALUES('key-4','key-5','{"title": "Week 3", "settings": {"rule": "largest", "ties": "smallest-index", "help": "unaided", "view": "dictionary", "book": "chvatal", "tableau": "bottom", "numbers": "fractions"}, "typed": ["{\"problem\":{\"sense\":\"max\",\"variables\":[\"x1\",\"x2\",\"x3\"],\"c\":[\"1\",\"2\",\"-1\"],\"A\":[[\"2\",\"1\",\"1\"],[\"4\",\"2\",\"3\"],[\"2\",\"5\",\"5\"]],\"relations\":[\"<=\",\"<=\",\"<=\"],\"b\":[\"14\",\"28\",\"30\"],\"bounds\":[[\"0\",null],[\"0\",null],[\"0\",null]]},\"start\":\"auto\",\"basis\":null,\"source\":\"maximize x1 + 2x2 - x3\\nsubject to\\n  2x1 +  x2 +  x3 <= 14\\n  4x1 + 2x2 + 3x3 <= 28\\n  2x1 + 5x2 + 5x3 <= 30\\n  x1, x2, x3 >= 0\",\"notices\":[],\"unsigned\":[]}"], "request": {"variables": 2, "constraints": 2, "pivots": 2, "outcome": "optimal", "feature": "none", "start": "auto", "drill": ""}, "samples": ["{\"problem\":{\"sense\":\"max\",\"variables\":[\"x1\",\"x2\"],\"c\":[\"-2\",\"7\"],\"A\":[[\"1\",\"0\"],[\"-1\",\"3\"]],\"relations\":[\"<=\",\"<=\"],\"b\":[\"14\",\"20\"],\"bounds\":[[\"0\",null],[\"0\",null]]},\"start\":\"auto\",\"basis\":null}"], "hints": true, "hint_cost": 5, "mistake_cost": 10, "roster": true, "notice": ""}',32472187200);
CREATE TABLE attempts (
	student VARCHAR(32) NOT NULL,
	number INTEGER NOT NULL,
	session VARCHAR(32) NOT NULL,
	PRIMARY KEY (student, number),
	FOREIGN KEY(student) REFERENCES students (id),
	UNIQUE (session),
	FOREIGN KEY(session) REFERENCES sessions (id)
);
INSERT INTO "attempts" VALUES('key-6',1,'key-9');
INSERT INTO "attempts" VALUES('key-6',2,'key-8');
CREATE TABLE lectures (
	code VARCHAR(8) NOT NULL,
	session VARCHAR(32) NOT NULL,
	PRIMARY KEY (code),
	UNIQUE (session),
	FOREIGN KEY(session) REFERENCES sessions (id)
);
INSERT INTO "lectures" VALUES('SHBJTF','key-3');
CREATE TABLE sessions (
	id VARCHAR(32) NOT NULL,
	kind VARCHAR(16) NOT NULL,
	revision INTEGER NOT NULL,
	setup TEXT NOT NULL,
	state TEXT NOT NULL,
	updated BIGINT NOT NULL,
	PRIMARY KEY (id)
);
INSERT INTO "sessions" VALUES('key-1','session',12,'{"problem":{"sense":"max","variables":["x1","x2","x3"],"c":["1","2","-1"],"A":[["2","1","1"],["4","2","3"],["2","5","5"]],"relations":["<=","<=","<="],"b":["14","28","30"],"bounds":[["0",null],["0",null],["0",null]]},"start":"auto","basis":null,"source":"maximize x1 + 2x2 - x3\nsubject to\n  2x1 +  x2 +  x3 <= 14\n  4x1 + 2x2 + 3x3 <= 28\n  2x1 + 5x2 + 5x3 <= 30\n  x1, x2, x3 >= 0\n","notices":[],"unsigned":[],"title":"The worked example","note":"Two pivots reach the optimum. Try a wrong row too."}','{"settings":{"rule":"largest","ties":"smallest-index","help":"by-hand","view":"dictionary","book":"vanderbei","tableau":"bottom","numbers":"fractions"},"moves":[["x2","x6","largest","smallest-index"]],"undone":[["x1","x4","largest","smallest-index"]],"desk":{"first":"x1","second":"x4","said":["checked"],"typed":{"e-0-k":"-5"},"checked":{"e-0-k":"-5"},"counted":["e-0-k","sign"],"bounded":true},"mistakes":{"infeasible-pivot":1,"sign":1},"hints":true,"log":null,"progress":"0"}',1797871179);
INSERT INTO "sessions" VALUES('key-10','session',2,'{"problem":{"sense":"min","variables":["x1","x2"],"c":["3","2"],"A":[["1","1"],["2","1"],["1","3"]],"relations":["=",">=","<="],"b":["5","7","13"],"bounds":[["0",null],["0",null]]},"start":"artificial","basis":null,"source":"min 3x1 + 2x2\nx1 + x2 = 5\n2x1 + x2 >= 7\nx1 + 3x2 <= 13\nx1, x2 >= 0","notices":[],"unsigned":[],"title":"Two phases","note":"Each = and ≥ row gets an artificial variable, and Phase I drives their sum to 0."}','{"settings":{"rule":"largest","ties":"smallest-index","help":"guided","view":"tableau","book":"chvatal","tableau":"bottom","numbers":"fractions"},"moves":[["x1","x6","largest","smallest-index"],["x2","x5","largest","smallest-index"]],"undone":[],"desk":{"called":"optimal"},"mistakes":{},"hints":true,"log":null,"progress":"0"}',1797871179);
INSERT INTO "sessions" VALUES('key-2','share',0,'{"problem":{"sense":"min","variables":["x1","x2"],"c":["3","2"],"A":[["1","1"],["2","1"],["1","3"]],"relations":["=",">=","<="],"b":["5","7","13"],"bounds":[["0",null],["0",null]]},"start":"artificial","basis":null,"source":"min 3x1 + 2x2\nx1 + x2 = 5\n2x1 + x2 >= 7\nx1 + 3x2 <= 13\nx1, x2 >= 0","notices":[],"unsigned":[],"title":"Two phases","note":"Each = and ≥ row gets an artificial variable, and Phase I drives their sum to 0."}','{"settings":{"rule":"largest","ties":"smallest-index","help":"guided","view":"tableau","book":"chvatal","tableau":"bottom","numbers":"fractions"},"moves":[["x1","x6","largest","smallest-index"],["x2","x5","largest","smallest-index"]],"undone":[],"desk":{},"mistakes":{},"hints":true,"log":null,"progress":"0"}',1797871179);
INSERT INTO "sessions" VALUES('key-3','lecture',2,'{"problem":{"sense":"max","variables":["x1","x2","x3"],"c":["1","2","-1"],"A":[["2","1","1"],["4","2","3"],["2","5","5"]],"relations":["<=","<=","<="],"b":["14","28","30"],"bounds":[["0",null],["0",null],["0",null]]},"start":"auto","basis":null,"source":"maximize x1 + 2x2 - x3\nsubject to\n  2x1 +  x2 +  x3 <= 14\n  4x1 + 2x2 + 3x3 <= 28\n  2x1 + 5x2 + 5x3 <= 30\n  x1, x2, x3 >= 0\n","notices":[],"unsigned":[],"title":"The worked example","note":"Two pivots reach the optimum. Try a wrong row too."}','{"settings":{"rule":"largest","ties":"smallest-index","help":"guided","view":"dictionary","book":"chvatal","tableau":"bottom","numbers":"fractions"},"moves":[],"undone":[],"desk":{"first":"x2","revealed":2,"poll":"1"},"mistakes":{},"hints":true,"log":null,"progress":"0"}',1797871179);
INSERT INTO "sessions" VALUES('key-9','homework',9,'{"problem":{"sense":"max","variables":["x1","x2","x3"],"c":["1","2","-1"],"A":[["2","1","1"],["4","2","3"],["2","5","5"]],"relations":["<=","<=","<="],"b":["14","28","30"],"bounds":[["0",null],["0",null],["0",null]]},"start":"auto","basis":null,"source":"maximize x1 + 2x2 - x3\nsubject to\n  2x1 +  x2 +  x3 <= 14\n  4x1 + 2x2 + 3x3 <= 28\n  2x1 + 5x2 + 5x3 <= 30\n  x1, x2, x3 >= 0","notices":[],"unsigned":[]}','{"settings":{"rule":"largest","ties":"smallest-index","help":"unaided","view":"dictionary","book":"chvatal","tableau":"bottom","numbers":"fractions"},"moves":[["x2","x6","largest","smallest-index"],["x1","x4","largest","smallest-index"]],"undone":[],"desk":{"called":"optimal"},"mistakes":{"infeasible-pivot":1},"hints":true,"log":[{"event":"pivot","time":1797871180,"at":0,"pivot":["x2","x4"],"rule":"largest","mistake":"infeasible-pivot"},{"event":"undo","time":1797871180,"at":1,"last":["x2","x4","largest","smallest-index"]},{"event":"hint","time":1797871180,"at":0,"what":["first 1 "]},{"event":"pivot","time":1797871180,"at":0,"pivot":["x2","x6"],"rule":"largest"},{"event":"pivot","time":1797871180,"at":1,"pivot":["x1","x4"],"rule":"largest","last":["x2","x6","largest","smallest-index"]},{"event":"call","time":1797871180,"at":2,"outcome":"optimal","last":["x1","x4","largest","smallest-index"]},{"event":"finished","time":1797871180,"at":2,"last":["x1","x4","largest","smallest-index"]}],"progress":"1"}',1797871180);
INSERT INTO "sessions" VALUES('key-8','homework',2,'{"problem":{"sense":"max","variables":["x1","x2"],"c":["9","5"],"A":[["5","2"],["1","2"]],"relations":["<=","<="],"b":["9","20"],"bounds":[["0",null],["0",null]]},"start":"auto","basis":null}','{"settings":{"rule":"largest","ties":"smallest-index","help":"unaided","view":"dictionary","book":"chvatal","tableau":"bottom","numbers":"fractions"},"moves":[["x1","x3","largest","smallest-index"]],"undone":[],"desk":{},"mistakes":{},"hints":true,"log":[{"event":"pivot","time":1797871180,"at":0,"pivot":["x1","x3"],"rule":"largest"}],"progress":"1/2"}',1797871180);
CREATE TABLE students (
	id VARCHAR(32) NOT NULL,
	assignment VARCHAR(32) NOT NULL,
	person TEXT NOT NULL,
	PRIMARY KEY (id),
	FOREIGN KEY(assignment) REFERENCES assignments (id)
);
INSERT INTO "students" VALUES('key-6','key-4','{"name": "Student \u00c4", "number": "1001", "email": "a@example.org", "login": "", "section": "", "canvas": ""}');
INSERT INTO "students" VALUES('key-7','key-4','{"name": "Student B", "number": "1002", "email": "b@example.org", "login": "", "section": "", "canvas": ""}');
CREATE TABLE votes (
	lecture VARCHAR(8) NOT NULL,
	poll VARCHAR(16) NOT NULL,
	voter VARCHAR(32) NOT NULL,
	choice TEXT NOT NULL,
	PRIMARY KEY (lecture, poll, voter),
	FOREIGN KEY(lecture) REFERENCES lectures (code)
);
INSERT INTO "votes" VALUES('SHBJTF','1','a','x4');
INSERT INTO "votes" VALUES('SHBJTF','1','b','x4');
INSERT INTO "votes" VALUES('SHBJTF','1','c','x6');
CREATE INDEX ix_students_assignment ON students (assignment);
COMMIT;
