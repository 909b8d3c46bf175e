-- A store as release 0.1 wrote it. Every later release must open it, so this file never changes.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL,
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
CREATE TABLE segments (
	id INTEGER NOT NULL,
	session_id INTEGER NOT NULL,
	position INTEGER NOT NULL,
	source TEXT NOT NULL,
	translation TEXT NOT NULL,
	state TEXT NOT NULL,
	readings JSON NOT NULL,
	changed_at DATETIME NOT NULL,
	CONSTRAINT pk_segments PRIMARY KEY (id),
	CONSTRAINT fk_segments_session_id FOREIGN KEY(session_id) REFERENCES sessions (id) ON DELETE CASCADE
);
INSERT INTO "segments" VALUES(1,1,0,'شو بدك؟','What do you want?','confirmed','[{"start": 0, "end": 2, "msa": "\u0645\u0627\u0630\u0627"}]','2026-12-21 14:29:36.170720');
INSERT INTO "segments" VALUES(2,1,1,'','','machine','[]','2026-12-21 14:29:36.170739');
INSERT INTO "segments" VALUES(3,1,2,'مش عارف 😅','No idea','draft','[]','2026-12-21 14:29:36.170746');
CREATE TABLE sessions (
	id INTEGER NOT NULL,
	name TEXT NOT NULL,
	dialect TEXT,
	current_position INTEGER NOT NULL,
	file_format TEXT,
	file_layout JSON NOT NULL,
	created_at DATETIME NOT NULL,
	used_at DATETIME NOT NULL,
	CONSTRAINT pk_sessions PRIMARY KEY (id)
);
INSERT INTO "sessions" VALUES(1,'chat.txt','lev',2,'text','{"path": "chat.txt", "encoding": "cp1256", "newline": "\r\n"}','2026-12-21 14:29:36.162735','2026-12-21 14:29:36.159961');
CREATE TABLE user_rules (
	id INTEGER NOT NULL,
	source TEXT NOT NULL,
	msa TEXT NOT NULL,
	enabled BOOLEAN NOT NULL,
	created_at DATETIME NOT NULL,
	CONSTRAINT pk_user_rules PRIMARY KEY (id)
);
INSERT INTO "user_rules" VALUES(1,'زلمة','رجل',1,'2026-12-21 14:29:36.175505');
INSERT INTO "user_rules" VALUES(2,'هلق','حالا',0,'2026-12-21 14:29:36.177880');
CREATE INDEX ix_segments_order ON segments (session_id, position);
COMMIT;
