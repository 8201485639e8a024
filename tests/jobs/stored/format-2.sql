BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('v3.2.0.a');
CREATE TABLE studies (
	study_id INTEGER NOT NULL, 
	study_name VARCHAR(512) NOT NULL, 
	PRIMARY KEY (study_id)
);
INSERT INTO "studies" VALUES(1,'hxcore-9a503af7d608a810');
CREATE TABLE study_directions (
	study_direction_id INTEGER NOT NULL, 
	direction VARCHAR(8) NOT NULL, 
	study_id INTEGER NOT NULL, 
	objective INTEGER NOT NULL, 
	PRIMARY KEY (study_direction_id), 
	UNIQUE (study_id, objective), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_directions" VALUES(1,'MINIMIZE',1,0);
CREATE TABLE study_system_attributes (
	study_system_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_system_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
CREATE TABLE study_user_attributes (
	study_user_attribute_id INTEGER NOT NULL, 
	study_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (study_user_attribute_id), 
	UNIQUE (study_id, "key"), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "study_user_attributes" VALUES(1,1,'study','"[hot]\nfluid = { density = \"900.0 kg/m^3\", heat_capacity = \"2000.0 J/K/kg\", viscosity = \"0.001 Pa*s\", conductivity = \"0.14 W/K/m\" }\nflow = \"0.5 kg/s\"\ninlet = \"373.15 K\"\noutlet = \"333.15 K\"\n\n[cold]\nfluid = { density = \"1000.0 kg/m^3\", heat_capacity = \"4000.0 J/K/kg\", viscosity = \"0.0008 Pa*s\", conductivity = \"0.6 W/K/m\" }\ninlet = \"293.15 K\"\noutlet = \"313.15 K\"\n\n[search]\nsampler = \"tpe\"\ntrials = 3\n"');
INSERT INTO "study_user_attributes" VALUES(2,1,'format','2');
CREATE TABLE trial_heartbeats (
	trial_heartbeat_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	heartbeat DATETIME NOT NULL, 
	PRIMARY KEY (trial_heartbeat_id), 
	UNIQUE (trial_id), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
CREATE TABLE trial_intermediate_values (
	trial_intermediate_value_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	step INTEGER NOT NULL, 
	intermediate_value FLOAT, 
	intermediate_value_type VARCHAR(7) NOT NULL, 
	PRIMARY KEY (trial_intermediate_value_id), 
	UNIQUE (trial_id, step), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
CREATE TABLE trial_params (
	param_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	param_name VARCHAR(512), 
	param_value FLOAT, 
	distribution_json TEXT, 
	PRIMARY KEY (param_id), 
	UNIQUE (trial_id, param_name), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_params" VALUES(1,1,'inner_pipe',8.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["1/2 sch 40", "1/2 sch 80", "3/4 sch 40", "3/4 sch 80", "1 sch 40", "1 sch 80", "1-1/4 sch 40", "1-1/4 sch 80", "1-1/2 sch 40", "1-1/2 sch 80", "2 sch 40", "2 sch 80", "2-1/2 sch 40", "2-1/2 sch 80", "3 sch 40", "3 sch 80", "3-1/2 sch 40", "3-1/2 sch 80", "4 sch 40", "4 sch 80"]}}');
INSERT INTO "trial_params" VALUES(2,1,'outer_pipe',12.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["1-1/4 sch 40", "1-1/4 sch 80", "1-1/2 sch 40", "1-1/2 sch 80", "2 sch 40", "2 sch 80", "2-1/2 sch 40", "2-1/2 sch 80", "3 sch 40", "3 sch 80", "3-1/2 sch 40", "3-1/2 sch 80", "4 sch 40", "4 sch 80", "5 sch 40", "5 sch 80", "6 sch 40", "6 sch 80", "8 sch 40", "8 sch 80"]}}');
INSERT INTO "trial_params" VALUES(3,1,'leg_length',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [3.0, 6.0]}}');
INSERT INTO "trial_params" VALUES(4,1,'inner_stream',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["cold", "hot"]}}');
INSERT INTO "trial_params" VALUES(5,1,'inner_paths',6.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1, 2, 3, 4, 5, 6, 7, 8]}}');
INSERT INTO "trial_params" VALUES(6,1,'annulus_paths',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1, 2, 3, 4, 5, 6, 7, 8]}}');
INSERT INTO "trial_params" VALUES(7,2,'inner_pipe',13.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["1/2 sch 40", "1/2 sch 80", "3/4 sch 40", "3/4 sch 80", "1 sch 40", "1 sch 80", "1-1/4 sch 40", "1-1/4 sch 80", "1-1/2 sch 40", "1-1/2 sch 80", "2 sch 40", "2 sch 80", "2-1/2 sch 40", "2-1/2 sch 80", "3 sch 40", "3 sch 80", "3-1/2 sch 40", "3-1/2 sch 80", "4 sch 40", "4 sch 80"]}}');
INSERT INTO "trial_params" VALUES(8,2,'outer_pipe',11.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["1-1/4 sch 40", "1-1/4 sch 80", "1-1/2 sch 40", "1-1/2 sch 80", "2 sch 40", "2 sch 80", "2-1/2 sch 40", "2-1/2 sch 80", "3 sch 40", "3 sch 80", "3-1/2 sch 40", "3-1/2 sch 80", "4 sch 40", "4 sch 80", "5 sch 40", "5 sch 80", "6 sch 40", "6 sch 80", "8 sch 40", "8 sch 80"]}}');
INSERT INTO "trial_params" VALUES(9,2,'leg_length',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [3.0, 6.0]}}');
INSERT INTO "trial_params" VALUES(10,2,'inner_stream',1.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["cold", "hot"]}}');
INSERT INTO "trial_params" VALUES(11,2,'inner_paths',7.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1, 2, 3, 4, 5, 6, 7, 8]}}');
INSERT INTO "trial_params" VALUES(12,2,'annulus_paths',3.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1, 2, 3, 4, 5, 6, 7, 8]}}');
INSERT INTO "trial_params" VALUES(13,3,'inner_pipe',16.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["1/2 sch 40", "1/2 sch 80", "3/4 sch 40", "3/4 sch 80", "1 sch 40", "1 sch 80", "1-1/4 sch 40", "1-1/4 sch 80", "1-1/2 sch 40", "1-1/2 sch 80", "2 sch 40", "2 sch 80", "2-1/2 sch 40", "2-1/2 sch 80", "3 sch 40", "3 sch 80", "3-1/2 sch 40", "3-1/2 sch 80", "4 sch 40", "4 sch 80"]}}');
INSERT INTO "trial_params" VALUES(14,3,'outer_pipe',16.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["1-1/4 sch 40", "1-1/4 sch 80", "1-1/2 sch 40", "1-1/2 sch 80", "2 sch 40", "2 sch 80", "2-1/2 sch 40", "2-1/2 sch 80", "3 sch 40", "3 sch 80", "3-1/2 sch 40", "3-1/2 sch 80", "4 sch 40", "4 sch 80", "5 sch 40", "5 sch 80", "6 sch 40", "6 sch 80", "8 sch 40", "8 sch 80"]}}');
INSERT INTO "trial_params" VALUES(15,3,'leg_length',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [3.0, 6.0]}}');
INSERT INTO "trial_params" VALUES(16,3,'inner_stream',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": ["cold", "hot"]}}');
INSERT INTO "trial_params" VALUES(17,3,'inner_paths',5.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1, 2, 3, 4, 5, 6, 7, 8]}}');
INSERT INTO "trial_params" VALUES(18,3,'annulus_paths',0.0,'{"name": "CategoricalDistribution", "attributes": {"choices": [1, 2, 3, 4, 5, 6, 7, 8]}}');
CREATE TABLE trial_system_attributes (
	trial_system_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_system_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_system_attributes" VALUES(1,1,'constraints:search.min_overdesign','-0.25278370050167787');
INSERT INTO "trial_system_attributes" VALUES(2,1,'constraints:hot.max_pressure_drop','-0.9891816263698706');
INSERT INTO "trial_system_attributes" VALUES(3,1,'constraints:cold.max_pressure_drop','-0.9995094763990603');
INSERT INTO "trial_system_attributes" VALUES(4,1,'constraints:hot.max_velocity','-0.9709915847747997');
INSERT INTO "trial_system_attributes" VALUES(5,1,'constraints:cold.max_velocity','-0.9818723453449053');
INSERT INTO "trial_system_attributes" VALUES(6,1,'constraints:method.outside_range','-1.0');
INSERT INTO "trial_system_attributes" VALUES(7,1,'constraints:rule two-phase-inlet','-1.0');
INSERT INTO "trial_system_attributes" VALUES(8,1,'constraints:rule critical-heat-flux','-1.0');
INSERT INTO "trial_system_attributes" VALUES(9,1,'constraints:rule unstable-paths','-1.0');
INSERT INTO "trial_system_attributes" VALUES(10,1,'constraints','[-0.25278370050167787]');
INSERT INTO "trial_system_attributes" VALUES(11,2,'constraints:search.min_overdesign','-0.05474381346611934');
INSERT INTO "trial_system_attributes" VALUES(12,2,'constraints:hot.max_pressure_drop','-0.9998909409001197');
INSERT INTO "trial_system_attributes" VALUES(13,2,'constraints:cold.max_pressure_drop','-0.9840094639492316');
INSERT INTO "trial_system_attributes" VALUES(14,2,'constraints:hot.max_velocity','-0.9915343469114881');
INSERT INTO "trial_system_attributes" VALUES(15,2,'constraints:cold.max_velocity','-0.9730469707370851');
INSERT INTO "trial_system_attributes" VALUES(16,2,'constraints:method.outside_range','-1.0');
INSERT INTO "trial_system_attributes" VALUES(17,2,'constraints:rule two-phase-inlet','-1.0');
INSERT INTO "trial_system_attributes" VALUES(18,2,'constraints:rule critical-heat-flux','-1.0');
INSERT INTO "trial_system_attributes" VALUES(19,2,'constraints:rule unstable-paths','-1.0');
INSERT INTO "trial_system_attributes" VALUES(20,2,'constraints','[-0.05474381346611934]');
INSERT INTO "trial_system_attributes" VALUES(21,3,'constraints:search.min_overdesign','-0.057035965170800784');
INSERT INTO "trial_system_attributes" VALUES(22,3,'constraints:hot.max_pressure_drop','-0.9966511895433616');
INSERT INTO "trial_system_attributes" VALUES(23,3,'constraints:cold.max_pressure_drop','-0.9999833157397439');
INSERT INTO "trial_system_attributes" VALUES(24,3,'constraints:hot.max_velocity','-0.9824161056517519');
INSERT INTO "trial_system_attributes" VALUES(25,3,'constraints:cold.max_velocity','-0.9956451533895382');
INSERT INTO "trial_system_attributes" VALUES(26,3,'constraints:method.outside_range','-1.0');
INSERT INTO "trial_system_attributes" VALUES(27,3,'constraints:rule two-phase-inlet','-1.0');
INSERT INTO "trial_system_attributes" VALUES(28,3,'constraints:rule critical-heat-flux','-1.0');
INSERT INTO "trial_system_attributes" VALUES(29,3,'constraints:rule unstable-paths','-1.0');
INSERT INTO "trial_system_attributes" VALUES(30,3,'constraints','[-0.057035965170800784]');
CREATE TABLE trial_user_attributes (
	trial_user_attribute_id INTEGER NOT NULL, 
	trial_id INTEGER, 
	"key" VARCHAR(512), 
	value_json TEXT, 
	PRIMARY KEY (trial_user_attribute_id), 
	UNIQUE (trial_id, "key"), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_user_attributes" VALUES(1,1,'exchanger','{"inner_pipe": "1-1/2 sch 40", "outer_pipe": "4 sch 40", "leg_length": 3.0, "inner_stream": "cold", "inner_paths": 7, "annulus_paths": 1, "hairpins": 21}');
INSERT INTO "trial_user_attributes" VALUES(2,2,'exchanger','{"inner_pipe": "2-1/2 sch 80", "outer_pipe": "3-1/2 sch 80", "leg_length": 3.0, "inner_stream": "hot", "inner_paths": 8, "annulus_paths": 4, "hairpins": 32}');
INSERT INTO "trial_user_attributes" VALUES(3,3,'exchanger','{"inner_pipe": "3-1/2 sch 40", "outer_pipe": "6 sch 40", "leg_length": 3.0, "inner_stream": "cold", "inner_paths": 6, "annulus_paths": 1, "hairpins": 18}');
CREATE TABLE trial_values (
	trial_value_id INTEGER NOT NULL, 
	trial_id INTEGER NOT NULL, 
	objective INTEGER NOT NULL, 
	value FLOAT, 
	value_type VARCHAR(7) NOT NULL, 
	PRIMARY KEY (trial_value_id), 
	UNIQUE (trial_id, objective), 
	FOREIGN KEY(trial_id) REFERENCES trials (trial_id)
);
INSERT INTO "trial_values" VALUES(1,1,0,19.103270944,'FINITE');
INSERT INTO "trial_values" VALUES(2,2,0,44.0476422784,'FINITE');
INSERT INTO "trial_values" VALUES(3,3,0,34.472067872,'FINITE');
CREATE TABLE trials (
	trial_id INTEGER NOT NULL, 
	number INTEGER, 
	study_id INTEGER, 
	state VARCHAR(8) NOT NULL, 
	datetime_start DATETIME, 
	datetime_complete DATETIME, 
	PRIMARY KEY (trial_id), 
	FOREIGN KEY(study_id) REFERENCES studies (study_id)
);
INSERT INTO "trials" VALUES(1,0,1,'COMPLETE','2026-12-24 19:25:56.926753','2026-12-24 19:25:57.048870');
INSERT INTO "trials" VALUES(2,1,1,'COMPLETE','2026-12-24 19:25:57.064696','2026-12-24 19:25:57.167332');
INSERT INTO "trials" VALUES(3,2,1,'COMPLETE','2026-12-24 19:25:57.178155','2026-12-24 19:25:57.265661');
CREATE TABLE version_info (
	version_info_id INTEGER NOT NULL, 
	schema_version INTEGER, 
	library_version VARCHAR(256), 
	PRIMARY KEY (version_info_id), 
	CHECK (version_info_id=1)
);
INSERT INTO "version_info" VALUES(1,12,'5.1.0');
CREATE UNIQUE INDEX ix_studies_study_name ON studies (study_name);
CREATE INDEX ix_trials_study_id ON trials (study_id);
COMMIT;
