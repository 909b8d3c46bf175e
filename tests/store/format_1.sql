-- A store as release 0.1 wrote it. Every later release must open it, so this file never changes.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
CREATE TABLE files (
	session_id INTEGER NOT NULL,
	data BLOB NOT NULL,
	CONSTRAINT pk_files PRIMARY KEY (session_id),
	CONSTRAINT fk_files_session_id FOREIGN KEY(session_id) REFERENCES sessions (id) ON DELETE CASCADE
);
CREATE TABLE learned_phrases (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	source TEXT NOT NULL,
	english TEXT NOT NULL,
	count INTEGER NOT NULL,
	corrected BOOLEAN NOT NULL,
	enabled BOOLEAN NOT NULL
);
INSERT INTO "learned_phrases" VALUES(1,'شو','what',1,0,1);
CREATE TABLE memory_units (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	digest INTEGER NOT NULL,
	source TEXT NOT NULL,
	english TEXT NOT NULL,
	msa TEXT NOT NULL,
	origin TEXT NOT NULL,
	taught JSON,
	created_at DATETIME NOT NULL
);
INSERT INTO "memory_units" VALUES(1,3029732567,'شو بدك؟','What do you want?','ماذا تريد؟','chat.txt','[1]','2026-12-21 16:09:01.003417');
CREATE TABLE segments (
	id INTEGER NOT NULL,
	session_id INTEGER NOT NULL,
	position INTEGER NOT NULL,
	source TEXT NOT NULL,
	translation TEXT NOT NULL,
	state TEXT NOT NULL,
	readings JSON,
	msa TEXT NOT NULL,
	note TEXT NOT NULL,
	machine TEXT NOT NULL,
	continues BOOLEAN NOT NULL,
	joins JSON,
	changed_at DATETIME NOT NULL,
	CONSTRAINT pk_segments PRIMARY KEY (id),
	CONSTRAINT fk_segments_session_id FOREIGN KEY(session_id) REFERENCES sessions (id) ON DELETE CASCADE
);
INSERT INTO "segments" VALUES(1,1,0,'شو بدك؟','What do you want?','confirmed','[{"start": 0, "end": 2, "msa": "\u0645\u0627\u0630\u0627"}]','','','',0,NULL,'2026-12-21 16:09:00.740446');
INSERT INTO "segments" VALUES(2,1,1,'','','machine',NULL,'','','',0,NULL,'2026-12-21 16:09:00.740460');
INSERT INTO "segments" VALUES(3,1,2,'مش عارف 😅','No idea','draft',NULL,'','','',0,NULL,'2026-12-21 16:09:00.740465');
CREATE TABLE sessions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	name TEXT NOT NULL,
	dialect TEXT,
	current_position INTEGER NOT NULL,
	revision INTEGER NOT NULL,
	file_format TEXT,
	file_layout JSON NOT NULL,
	created_at DATETIME NOT NULL,
	used_at DATETIME NOT NULL
);
INSERT INTO "sessions" VALUES(1,'chat.txt','lev',2,1,'text','{"path": "chat.txt", "encoding": "cp1256", "newline": "\r\n", "options": {}}','2026-12-21 16:09:00.703147','2026-12-21 16:09:00.683481');
CREATE TABLE terms (
	id INTEGER NOT NULL,
	source TEXT NOT NULL,
	english TEXT NOT NULL,
	note TEXT NOT NULL,
	enabled BOOLEAN NOT NULL,
	CONSTRAINT pk_terms PRIMARY KEY (id)
);
INSERT INTO "terms" VALUES(1,'بلدية','town hall','',1);
CREATE TABLE user_rules (
	id INTEGER NOT NULL,
	source TEXT NOT NULL,
	msa TEXT NOT NULL,
	enabled BOOLEAN NOT NULL,
	created_at DATETIME NOT NULL,
	CONSTRAINT pk_user_rules PRIMARY KEY (id)
);
INSERT INTO "user_rules" VALUES(1,'زلمة','رجل',1,'2026-12-21 16:09:00.789111');
INSERT INTO "user_rules" VALUES(2,'هلق','حالا',0,'2026-12-21 16:09:00.830050');
CREATE INDEX ix_segments_order ON segments (session_id, position);
CREATE INDEX ix_memory_units_digest ON memory_units (digest);
CREATE UNIQUE INDEX ix_learned_phrases_pair ON learned_phrases (source, english);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('sessions',1);
INSERT INTO "sqlite_sequence" VALUES('learned_phrases',1);
INSERT INTO "sqlite_sequence" VALUES('memory_units',1);
COMMIT;
