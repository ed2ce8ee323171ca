CREATE TABLE grader_accounts (
    assignment text NOT NULL,
    issuer text NOT NULL,
    subject text NOT NULL,
    student text NOT NULL,
    client_id text,
    lineitem text,
    score double precision,
    maximum double precision,
    submissions integer NOT NULL,
    revision integer NOT NULL,
    next_try double precision NOT NULL,
    failures integer NOT NULL,
    error text
);

CREATE TABLE grader_assignments (
    id text NOT NULL,
    secret text NOT NULL,
    tool_key text,
    revision integer NOT NULL
);

CREATE TABLE grader_files (
    assignment text NOT NULL,
    name text NOT NULL,
    content text NOT NULL
);

CREATE TABLE grader_links (
    assignment text NOT NULL,
    person text NOT NULL,
    token text NOT NULL
);

CREATE TABLE grader_nonces (
    assignment text NOT NULL,
    nonce text NOT NULL,
    expires bigint NOT NULL
);

CREATE TABLE grader_submissions (
    assignment text NOT NULL,
    student text NOT NULL,
    exercise text NOT NULL,
    number integer NOT NULL,
    "time" bigint NOT NULL,
    answers text NOT NULL
);

CREATE TABLE grader_version (
    version_num character varying(32) NOT NULL
);

INSERT INTO grader_accounts (assignment, issuer, subject, student, client_id, lineitem, score, maximum, submissions, revision, next_try, failures, error) VALUES ('430cf17b387102d7ae43346ee38698e9', 'http://127.0.0.1:38293', 'sub-s001', 's001', 'client-1', 'http://127.0.0.1:38293/items/1?type=7', 4, 4, 1, 6, 1798004875.2378614, 0, NULL);
INSERT INTO grader_accounts (assignment, issuer, subject, student, client_id, lineitem, score, maximum, submissions, revision, next_try, failures, error) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'http://127.0.0.1:38293', 'sub-s001', 's001', 'client-2', 'http://127.0.0.1:38293/items/2?type=7', 3, 4, 1, 6, 1798004882.4146917, 0, NULL);

INSERT INTO grader_assignments (id, secret, tool_key, revision) VALUES ('430cf17b387102d7ae43346ee38698e9', 'd066bb605de5cbdd3589dfe39ad5e6acc8f95cdf4eb38fabb439f4e8d5cf2963', '-----BEGIN PRIVATE KEY-----
MIIEvgIBADANBgkqhkiG9w0BAQEFAASCBKgwggSkAgEAAoIBAQCv/RNdkEr6Cnbz
2q0jXmIydZeCr6MFCu9wy5a09yuVqG5hp1HRnSqgM6B+kRnJkOQmjcqfg7jKD2vi
nnvJpAmvaGfO5KqM4wF5RY0bPfeDjSC+wdI0CmZJC29gSbkmWvTq6X5VtdZ5OIo7
7B8fleJ7aAXWSgFahnHuJ4okNJvhu0TpBlDjjV0P0mveuVpURYR+xLQjPShODT+F
5gA66bqSLh4E64kyooNHMKAmoJIVgKWe4sYD3S4t3WOLST2x6dHWNeRp9sDxGkQp
YAg8X+ofueih1SzVrF7htuIsGYlTjXD1zBqu04udlnxpewWo2Q408tvXZeSbWL4B
kM+3RsgRAgMBAAECggEAQSMBxmkQHyC9az8+Qu99l+CHLeMVCtpDyjNIOf2b354C
ENnNgjBSJQ5GsmHBMiYTE6P6YXTu8baofy2acoTo4sfZWC2xZEjm9DxGYFVcpY+Y
FZKGWyWYOyPk2rYetbAHo2S9kjqlwaMoIsqfsGCY/YUAWBJ3EsrdI0D2M7VXFsJL
T8XzgduNgn4I2qZeRHg9WZ0Gmd5WfQ6Ooty3XCSGSrjrko3DRVL5toj8ZnsaV94C
vwk4Hj9cO8M+pkvh25NpuGSeA8tsMqNagmJy/ShIZjoLL/DM3FwjFnfMVoJ15UiF
KoNEfkGIRDwUCKZiIHpxl8TPMTorDn4T1A2IvVpVEwKBgQDy2rcy9dKyBVnG5eaG
B7gBHKeYXUEzNUNyyeDk2G5tV3xJ8bbwEru+zoZZ/ySOsqx5qOEfidDiioBS/VdW
6Q751Tmln1+4J9GkQLJyVWug6RtMpTsWfUZXdpaQA1kPI7hNP4fc6CB4bd8Hdz3L
FgCb+wGW/tYbPybNQpZ4kZbmPwKBgQC5g8llebBPl1P7XTBDewLHeR3/ftHxpvAa
XUN5BSesaXulogsWGkdl+MwvLyAZ9gqAedMd3M0Dv8eyVvFuI3DwFEucgrwOsMWT
Xk6DKEj9oxEE/MP/sev6sdVHmMcvbmLiQasH2y8u1woTMaHDFuO3jBWTHPJriNYn
wFyliuXdrwKBgQDHJoKbIKliYS7pA3jSKpxDFSt+r+Kayq///vsUz0NnGRoMTVK2
drZNV3EndiqVdoIn1kyen1aTn/5xj91CoSYtzCRU5GgLTWQGbSOozNHRB7fiV5En
9R1s9gusF4K9/o3RkyqoBhcyiu8dYTRkSSvAvcrk9x+/Aj+gjV11i/aR4wKBgAkO
5kaOKo24VeFwK2sgFoKm51ASYS3reM3Qv/qoxcclX2Q3BVOO9O2FuHKVWnvqB5k+
WZCbt2b3dki+9grqsBkI5Kg/ue79sqf/ctX0oZvA2pPjw644gc074a4dR5yJR0rE
6hT4HtWqqlNFmSBtfbD4phUI1M1rYQmP2vY6Uf8BAoGBAKb/hNX9XA7ppBlHrjGX
VqXe8oNw2FS24QpUlYKGeb6O/KWd2W9cwdgqM0TxDhPx0k7pHbC1y+z9JBW3t5Q9
rqoVOZksMR21ERfn4gqwY6d+8YGkt127D31CMEpS0FHGQi9Iuwojpvlju3vKYuBe
4Jusi+d8wA1H4ZGK3MeetXhA
-----END PRIVATE KEY-----
', 6);
INSERT INTO grader_assignments (id, secret, tool_key, revision) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', '3c9e528c4bd31fc0e84bbbc3e82baac7f9f81cc24c833663d5e5265773228ca9', '-----BEGIN PRIVATE KEY-----
MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQCxL/+InyZbxlgd
VxveSnE2LqrLoerghchVJysfgWNBI0nZ/EXiu7eYb4zxLbhWDiMQdcyJC/vOzCwu
yzOjooy+GoaworcJbJ97wyxPvVxSZZ9ljoMXUqnAi8nFsXgzwU9KhkPUeVlawsxZ
HW+CHL8hQTT58YpcYtjD1FYtoCXymrsLrdNSzRVD01Op4b44T9wGo57ZWlQ0q0+X
cjpHQ1VpHpq+HgP1DTwPrUm2vCHLSU5Pdmim6NCTcbsrrO6bozRePqD2q31Qhh5q
8zUJWVKZCcguOY9vJI8v/1lPGZk3YqHaE9ZW7GaRNFGTumF08ka5foPrwv8lU7jK
kzsbzRM9AgMBAAECggEAHed0qGV51xfi07LZrnrgYA1gwITni/SwQqTda5AOBRaU
VoCz98gIPKcpAaRefdGde9/xwPh/i1+cnlonsTiUKdp2vHV90E6fnQbr4dpa7EIf
9Icom0VVhnxhNacV2yBHRlPiO0guuzlwvSKRaQN6g32KmBt6p0x8epKJ5+HlPaw1
DqHne2BKIACnTL9xZbem8VlMU+xv9/HuFRXUBkUvl1v6YA1xJHwAOLcIM+9iu7oH
HPs7P8L794WlRuR0l+XDzkz6J9MQN1FYTBrnL+tbb00HR4ZuzjjeDgedBCsAz6i+
UAYOhz2SgKAgWLvJM7/QaeLH/bsIbVukY1MCwHx0UQKBgQDknaMYDmvidYlNYReX
D084BUsM7o/ktJWtbYqGkEjbJ4qv9Yh9NMGVtHWJChi7ICb7SZvjwkleFngfflkO
nvqsUXkLwmD/hNgmOHroxfgeie7QOr01B6bZDa4GD0yga/G1W2OsI5IsNv1PuliH
J8UbYfQpv77t3ADyDYKQGuAaLQKBgQDGaVgqekieWP7z7UrP5+x12rMyECzbIHmq
Q5kWekI5ZDrbG6HaMLOCAJOTfwvrZuQdUJ1/fqKc30TSd0jhpqe3d2w6JqjLW2EL
de1IaGwOT9HA6sXHSqp2JYT0YiFBJ0pXhzDuKV/qfIBF53lzUUFe/DTFYPz8wO3H
IIJw1y3XUQKBgQCCy6l+3ulcY/CNA8qSU2D4ZRbeLDLJH4Qu9+f0OuJj+AiByVEw
iRlkRB2mrM8faDLFPATjVsnQ+bv6ELh1BAHYyrgdQTVrmx5rJ48yU+kz16h5G9Ia
X+lWb1wr/V7SvU9JeiLZXnSHtWJR1gRGNzuvAejGZfyfa2pjEdWsCqRCdQKBgHl3
4MwQlQisP1mielySBgeY3n/Vu0Bjv1hnjf9e1dBA9m9RmWL00dDS/YYdD3UMRrdT
tThqlK8pWP7onCvZVXBSomVvaYMl7GGRzrS3iP+yCh3rHS4HHhi6m4zpzqYOocq4
L1J+7gOmOPmS3p2krzqxeLUlzXwHuQphcroWYjAhAoGANLUxydpOzTH387/lTmFP
T64lpFJaBNdpD9H41XBNNJ4A/pNHTkwCNfvz4NWtROAhNTmWXGqvcWqHYG9dKmrm
RICdcQOWv/i5FF07qlDihDtpQaMfGgDZryOuziOYJyPyfInguN0mbSEw3qwrnYpq
uzCLG2wRjcxpzkbi0JbbVpQ=
-----END PRIVATE KEY-----
', 6);

INSERT INTO grader_files (assignment, name, content) VALUES ('430cf17b387102d7ae43346ee38698e9', 'grading.json', '{
  "format": 1,
  "policy": "last",
  "weights": {},
  "due": "2024-03-28T18:00:00+01:00",
  "late_penalty": 0.0,
  "per_day": false,
  "withhold": "nothing",
  "columns": {},
  "matches": {},
  "day_first": null,
  "gradebook_title": ""
}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('430cf17b387102d7ae43346ee38698e9', 'serving.json', '{
  "format": 1,
  "max_attempts": 2,
  "solutions": "due",
  "practice": "answers",
  "platforms": [
    {
      "issuer": "http://127.0.0.1:38293",
      "client_id": "client-1",
      "deployments": [
        "1"
      ],
      "login_url": "http://127.0.0.1:38293/auth",
      "token_url": "http://127.0.0.1:38293/token",
      "keys_url": "http://127.0.0.1:38293/keys",
      "site": "",
      "courses": [
        "course-1"
      ],
      "enrol": true
    }
  ]
}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('430cf17b387102d7ae43346ee38698e9', 'overrides.json', '{
  "format": 1,
  "overrides": [
    {
      "student": "s002",
      "exercise": "plate",
      "ask": "A",
      "reason": "The method is right",
      "points": 0.5,
      "typed": "",
      "time": "2026-12-23T05:47:37+00:00"
    }
  ]
}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('430cf17b387102d7ae43346ee38698e9', 'variants.jsonl', '{"format": 1, "student": "s001", "exercise": "plate", "given": {"a": "2.63 m", "b": "4.17 m"}, "name": "Student 1", "email": "s001@example.org", "aliases": {}}
{"format": 1, "student": "s002", "exercise": "plate", "given": {"a": "6.73 m", "b": "5.47 m"}, "name": "Student 2", "email": "s002@example.org", "aliases": {}}
{"format": 1, "student": "s003", "exercise": "plate", "given": {"a": "2.23 m", "b": "1.57 m"}, "name": "Student 3", "email": "s003@example.org", "aliases": {}}
{"format": 1, "student": "s004", "exercise": "plate", "given": {"a": "4.23 m", "b": "3.37 m"}, "name": "Student 4", "email": "s004@example.org", "aliases": {}}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('430cf17b387102d7ae43346ee38698e9', 'students.json', '');
INSERT INTO grader_files (assignment, name, content) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'grading.json', '{
  "format": 1,
  "policy": "best",
  "weights": {},
  "due": "2099-01-01T12:00:00+01:00",
  "late_penalty": 0.0,
  "per_day": false,
  "withhold": "nothing",
  "columns": {},
  "matches": {},
  "day_first": null,
  "gradebook_title": ""
}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'serving.json', '{
  "format": 1,
  "max_attempts": 4,
  "solutions": "due",
  "practice": "answers",
  "platforms": [
    {
      "issuer": "http://127.0.0.1:38293",
      "client_id": "client-2",
      "deployments": [
        "1"
      ],
      "login_url": "http://127.0.0.1:38293/auth",
      "token_url": "http://127.0.0.1:38293/token",
      "keys_url": "http://127.0.0.1:38293/keys",
      "site": "",
      "courses": [
        "course-1"
      ],
      "enrol": true
    }
  ]
}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'overrides.json', '');
INSERT INTO grader_files (assignment, name, content) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'variants.jsonl', '{"format": 1, "student": "s001", "exercise": "plate", "given": {"a": "2.23 m", "b": "5.37 m"}, "name": "Student 1", "email": "s001@example.org", "aliases": {}}
{"format": 1, "student": "s002", "exercise": "plate", "given": {"a": "4.03 m", "b": "4.87 m"}, "name": "Student 2", "email": "s002@example.org", "aliases": {}}
{"format": 1, "student": "s003", "exercise": "plate", "given": {"a": "1.23 m", "b": "8.47 m"}, "name": "Student 3", "email": "s003@example.org", "aliases": {}}
{"format": 1, "student": "s004", "exercise": "plate", "given": {"a": "6.23 m", "b": "6.97 m"}, "name": "Student 4", "email": "s004@example.org", "aliases": {}}
');
INSERT INTO grader_files (assignment, name, content) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'students.json', '');

INSERT INTO grader_links (assignment, person, token) VALUES ('430cf17b387102d7ae43346ee38698e9', '', '7e512e4dacc46990ff476383f673504e');
INSERT INTO grader_links (assignment, person, token) VALUES ('430cf17b387102d7ae43346ee38698e9', 's004', '3d6119e6de47ad9f10f1ef451063dc87');
INSERT INTO grader_links (assignment, person, token) VALUES ('430cf17b387102d7ae43346ee38698e9', 's002', 'cbc59131a10f4ef255fdfc93839d4d24');
INSERT INTO grader_links (assignment, person, token) VALUES ('430cf17b387102d7ae43346ee38698e9', 's003', 'f2eb0572e7e00c4411f80d5778905453');
INSERT INTO grader_links (assignment, person, token) VALUES ('430cf17b387102d7ae43346ee38698e9', 's001', 'fcbe7067083692db5bb3cc779e01708a');
INSERT INTO grader_links (assignment, person, token) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', '', 'afc12f1ca9534ba89356ed7072932085');
INSERT INTO grader_links (assignment, person, token) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's003', '375eb2ffbef4d85ae213fe3476bcfe8c');
INSERT INTO grader_links (assignment, person, token) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's001', '82ddc2c439f32c4574ea4d728cd7cbf8');
INSERT INTO grader_links (assignment, person, token) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's002', '6a25a2a8fe436eeb7d412337671f8ecd');
INSERT INTO grader_links (assignment, person, token) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's004', '852b1fc7f393013aec52a61719985987');

INSERT INTO grader_nonces (assignment, nonce, expires) VALUES ('430cf17b387102d7ae43346ee38698e9', '3b58e34b1306f6c64d23d22f83da1e32', 1798008472);
INSERT INTO grader_nonces (assignment, nonce, expires) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 'f8905f0c916393e81660b5de56536623', 1798008480);

INSERT INTO grader_submissions (assignment, student, exercise, number, "time", answers) VALUES ('430cf17b387102d7ae43346ee38698e9', 's001', 'plate', 1, 1710913673, '{"A": "10.967 m²", "p": "13.6 m"}');
INSERT INTO grader_submissions (assignment, student, exercise, number, "time", answers) VALUES ('430cf17b387102d7ae43346ee38698e9', 's002', 'plate', 1, 1710913674, '{"A": "368.13 m²", "p": "24.4 m"}');
INSERT INTO grader_submissions (assignment, student, exercise, number, "time", answers) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's001', 'plate', 1, 1710913680, '{"A": "119.75 m²", "p": "15.2 m"}');
INSERT INTO grader_submissions (assignment, student, exercise, number, "time", answers) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's002', 'plate', 1, 1710913682, '{"A": "196.26 m²", "p": "17.8 m"}');
INSERT INTO grader_submissions (assignment, student, exercise, number, "time", answers) VALUES ('a74ca21b2d250fb10450a137b1d1d9d8', 's002', 'plate', 2, 1710913682, '{"A": "19.626 m²", "p": "17.8 m"}');

INSERT INTO grader_version (version_num) VALUES ('1');

ALTER TABLE ONLY grader_accounts
    ADD CONSTRAINT grader_accounts_assignment_issuer_student_key UNIQUE (assignment, issuer, student);

ALTER TABLE ONLY grader_accounts
    ADD CONSTRAINT grader_accounts_pkey PRIMARY KEY (assignment, issuer, subject);

ALTER TABLE ONLY grader_assignments
    ADD CONSTRAINT grader_assignments_pkey PRIMARY KEY (id);

ALTER TABLE ONLY grader_files
    ADD CONSTRAINT grader_files_pkey PRIMARY KEY (assignment, name);

ALTER TABLE ONLY grader_links
    ADD CONSTRAINT grader_links_pkey PRIMARY KEY (assignment, person);

ALTER TABLE ONLY grader_links
    ADD CONSTRAINT grader_links_token_key UNIQUE (token);

ALTER TABLE ONLY grader_nonces
    ADD CONSTRAINT grader_nonces_pkey PRIMARY KEY (assignment, nonce);

ALTER TABLE ONLY grader_submissions
    ADD CONSTRAINT grader_submissions_pkey PRIMARY KEY (assignment, student, exercise, number);

ALTER TABLE ONLY grader_version
    ADD CONSTRAINT grader_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY grader_accounts
    ADD CONSTRAINT grader_accounts_assignment_fkey FOREIGN KEY (assignment) REFERENCES grader_assignments(id) ON DELETE CASCADE;

ALTER TABLE ONLY grader_files
    ADD CONSTRAINT grader_files_assignment_fkey FOREIGN KEY (assignment) REFERENCES grader_assignments(id) ON DELETE CASCADE;

ALTER TABLE ONLY grader_links
    ADD CONSTRAINT grader_links_assignment_fkey FOREIGN KEY (assignment) REFERENCES grader_assignments(id) ON DELETE CASCADE;

ALTER TABLE ONLY grader_nonces
    ADD CONSTRAINT grader_nonces_assignment_fkey FOREIGN KEY (assignment) REFERENCES grader_assignments(id) ON DELETE CASCADE;

ALTER TABLE ONLY grader_submissions
    ADD CONSTRAINT grader_submissions_assignment_fkey FOREIGN KEY (assignment) REFERENCES grader_assignments(id) ON DELETE CASCADE;
