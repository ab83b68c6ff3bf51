package redact

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// jsonTables are masked alike as a tree and as a part of a text.
var jsonTables = short(
	`[["name","ssn","password"],["«p|Imke»","«ssn|536904399»","«s|swordfish»"],["«p|Jo»",null,"«s|a b»"]]`,
	`{"columns":["id","phone","surname"],"rows":[[1,"«phone|4155550132»","«p|Veld»"]]}`,
	`[["Authorization","«credential|x y»"],["Accept","text/html"]]`,
	`[["first_name","VARCHAR"],["age","INT"]]`, `[["name","size"],["Lamp","536904399"]]`,
)

var tableCases = append(short(
	"name,ssn,password\n«p|Imke»,«ssn|536904399»,«s|swordfish»\n«p|Jo»,,«s|a,b»\n\nThanks, Jo",
	"Import this: id,Phone,Card number\r\n1,«phone|4155550132»,«payment_card|501800000009»\r\n2,«phone|5550132»\r\nThanks, and bye",
	"\"user\",\"note\",\"password\"\n\"jo\",\"a,\n\"\"b\"\"\",\"«s|x,y»\"\n\"al\",,«s|otter»",
	"id\tfirst name\tDate of birth (UTC)\tcity\n1\t«p|Imke»\t«p|23 Nov 1971»\tDelft\n2\t\t«p|1980-01-01»\tBonn",
	"a,b\n1,2\n3,4\nuser,password\njo,«s|a\"}b»", "user | password\njo | «s|otter24»", "name, ssn, password\n«p|Jo», «ssn|536904399», «s|otter»",
	"Vorname;Passwort;Ort;\n«p|Imke»;«s|Otter»;Bonn;", "user, password, role\njo, «s|hunter2!», admin",
	"| Name | **SSN** | API key |\n|:--|--:|---|\n| «p|Imke Veld» | «ssn|536904399» | `«s|a\\|b»` |\n| «p|Jo» | N/A | - |\nDone | ok",
	" id | name |    dob     | password \n----+------+------------+----------\n  1 | «p|Imke» | «p|1971-11-23» | «s|otter»\n  2 | «p|Jo»   |            | \n(2 rows)",
	"+----------+\n| password |\n+----------+\n| «s|otter»    |\n+----------+\n1 row in set", " password \n----------\n «s|otter»\n(1 row)",
	"┌────┬─────────┐\n│ id │ surname │\n├────┼─────────┤\n│  1 │ «p|Veld»    │\n└────┴─────────┘",
	"   name        ssn  password\n0  «p|Imke»  «ssn|536904399»  «s|hunter2»\n1    «p|Jo»  «ssn|536904398»  «s|hunter3»",
	"| Field | Value |\n|---|---|\n| Name | «p|Imke Veld» |\n| Date of birth | «p|1971-11-23» |\n| Password | «s|hunter2» |\n| Plan | Gold |",
	`[{"content":"user,password\njo,«s|otter»\nal,«s|heron»"},{"role":"us`, "email,password\n[REDACTED:email],«s|otter»",
	"INSERT INTO t (id, name, dob, password)\n  VALUES (1, '«p|O''Neil»', '«p|1971-11-23»', md5('«s|otter»')), (2, NULL, $3, '«s|a,b»');",

	"name,size,address\nLamp,536904399,Dock 4", "token,id,logprob\nHello,15496,-0.1", "Password\n--------\nChoose one, and keep it.",
	"| Provider | API key | Secret |\n|---|---|---|\n| Acme | ACME_API_KEY | yes |", "| Option | Meaning |\n|---|---|\n| password | The one to use |\n| first_name | string |",
	"|Credential|Use|\n|-|-|\n|[Chained](#chained)|Tries each|",
	"connect(host, password,\n        port, timeout)", "import user, password\nimport os, sys", "\tpassword  string  `x`\n\tsha256    string  `y`",
), jsonTables...)

func TestTablesInText(t *testing.T) { checkTexts(t, tableCases) }

func TestTablesInTrees(t *testing.T) {
	checkTrees(t, append(short(
		`{"data":[["jo","«s|otter»"]],"fields":[{"name":"user"},{"name":"password"}]}`,
		`{"content":"user,password\njo,«s|otter»"}`,
	), jsonTables...))
	r := newRedactor(t)
	assert.JSONEq(t, `[["id","ssn"],[1,0]]`, redactString(t, r, `[('id', 'ssn'), (1, 536904399)]`))
	assert.Equal(t, `Rows: [["id","ssn"],[1,0]]`, redactString(t, r, `Rows: [["id","ssn"],[1,536904399]]`))
}
