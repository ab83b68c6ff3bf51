package scrub_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/scrub"
)

func TestParameterisedSQLStays(t *testing.T) {
	for statement, system := range map[string]string{
		`SELECT "p"."id" FROM "p" WHERE "p"."a" = "q"."b" AND n = $1 LIMIT 20 OFFSET 40`: "postgresql",
		"select `a` from t where b = ? and c = %s and d = %(name)s":                      "mysql",
		"select `a`, count(1) from t2 where b = :name and c = :2 and d = ?3":             "",
		"(SELECT TOP 5 [a] FROM t WHERE b = @p1)":                                        "microsoft.sql_server",
		`SELECT "a" FROM t WHERE b LIKE ? ESCAPE '\'`:                                    "sqlite",
		"SET NOCOUNT ON; INSERT INTO t VALUES (@p0)":                                     "mssql",
		"{call get_user(?)}": "oracle",
		`INSERT INTO "t" ("a", "b") VALUES (?, ?) RETURNING "id"`: "sqlite",
		"COMMIT": "sqlite",
	} {
		got, ok := scrub.SQL(statement, system)
		assert.True(t, ok, statement)
		assert.Equal(t, statement, got)
	}
}

func TestSQLLosesItsLiterals(t *testing.T) {
	for _, c := range []struct{ system, statement, want string }{
		{"", "select 1 from p where n='O''Neil' and zip=90210", "select 1 from p where n=? and zip=?"},
		{"postgresql", "INSERT INTO p VALUES ($$Zora$$, $t$Zora$t$, E'Zora') -- Zora", "INSERT INTO p VALUES (?, ?, E?) /*?*/"},
		{"mysql", `SELECT a FROM p WHERE n IN ("Zora") # Zora`, "SELECT a FROM p WHERE n IN (?) /*?*/"},
		{"sqlite", `SELECT "a" FROM p WHERE n LIKE "Zora" OR m IN ("Zora Q")`, `SELECT "a" FROM p WHERE n LIKE ? OR m IN (?)`},
		{"sqlite", `INSERT INTO p ("a") VALUES ("Zora")`, `INSERT INTO p ("a") VALUES (?)`},
		{"", "/* Zora */ UPDATE p SET n = 'cut off Zora", "/*?*/ UPDATE p SET n = ?"},
	} {
		got, ok := scrub.SQL(c.statement, c.system)
		assert.True(t, ok, c.statement)
		assert.Equal(t, c.want, got)
	}
}

func TestWhatIsNotSurelySQLIsNotScrubbed(t *testing.T) {
	for statement, system := range map[string]string{
		"get stock:Zora": "", "DELETE Zora": "memcached", `{"find":"Zora"}`: "", `select 'C:\', 'Zora'`: "postgresql", "": "",
		"select '''it's Zora'''": "bigquery", "select /* a /* b */ Zora */ 1": "postgresql", "set name Zora": "",
	} {
		_, ok := scrub.SQL(statement, system)
		assert.False(t, ok, statement)
	}
}

func TestParameters(t *testing.T) {
	hide := func(string, string) string { return "X" }
	assert.Equal(t, "?a=X&b=&ids[]=X&X&X", scrub.Parameters("?a=1=2&b=&ids[]=3&bare&two+words=4", hide))
	assert.Equal(t, "?", scrub.Parameters("?", hide))
}

func FuzzScrub(f *testing.F) {
	f.Add("https://a:b@host:1/p?q=1#f", "mysql")
	f.Add("O'Neil \\", "postgresql")
	f.Fuzz(func(t *testing.T, text, system string) {
		require.Equal(t, text, scrub.SplitURL(text).String())
		got, _ := scrub.SQL("SELECT a FROM t WHERE b = '"+strings.ReplaceAll(text, "'", "''")+"MARK' AND c = 'MARK'", system)
		require.NotContains(t, got, "MARK")
	})
}
