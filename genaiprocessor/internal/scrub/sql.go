package scrub

import (
	"strings"

	sqllexer "github.com/DataDog/go-sqllexer"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

var (
	// SET and GET are left out: key-value stores follow them with bare words.
	verbs = words.NewSet(`select insert update delete replace merge upsert with values create alter drop truncate call exec execute
		begin start commit rollback savepoint release explain show describe pragma copy lock`)
	notSQL = words.NewSet("redis valkey memcached mongodb elasticsearch opensearch")
	// Numbers after these words size a result, and say nothing of anyone.
	sizing   = words.NewSet("limit offset top first next")
	dialects = words.NewVocabulary(map[sqllexer.DBMSType]string{
		sqllexer.DBMSPostgres:  "postgresql cockroachdb redshift aws_redshift duckdb",
		sqllexer.DBMSMySQL:     "mysql mariadb tidb bigquery gcp_bigquery spanner gcp_spanner hive",
		sqllexer.DBMSSQLServer: "mssql microsoft_sql_server",
		sqllexer.DBMSOracle:    "oracle oracle_db",
		sqllexer.DBMSSnowflake: "snowflake",
	})
)

// SQL replaces the literals and comments of a statement for a db.system, and leaves
// a parameterised one as it is. It is not ok if the literals cannot be told with certainty.
func SQL(statement, system string) (scrubbed string, ok bool) {
	// Servers differ, by their settings too, on whether a backslash hides a quote.
	if notSQL.Lookup(system) || strings.Contains(statement, `\'`) || strings.Contains(statement, `\"`) {
		return "", false
	}
	dialect := dialects.Lookup(system)
	lexer := sqllexer.New(statement, sqllexer.WithDBMS(dialect))
	var out strings.Builder
	var previous sqllexer.Token
	for token := lexer.Scan(); token.Type != sqllexer.EOF; token = lexer.Scan() {
		switch {
		case token.Type == sqllexer.SPACE:
			out.WriteString(token.Value)
			continue
		case token.Type == sqllexer.COMMENT, token.Type == sqllexer.MULTILINE_COMMENT:
			out.WriteString("/*?*/")
			continue
		case token.Type == sqllexer.ERROR, !ok && token.Value != "(" && !verbs.Lookup(token.Value):
			return "", false
		case isLiteral(token, &previous, dialect):
			out.WriteByte('?')
		default:
			out.WriteString(token.Value)
		}
		ok, previous = ok || token.Value != "(", *token
	}
	return out.String(), ok
}

func isLiteral(token, previous *sqllexer.Token, dialect sqllexer.DBMSType) bool {
	switch token.Type {
	case sqllexer.STRING, sqllexer.INCOMPLETE_STRING, sqllexer.DOLLAR_QUOTED_STRING, sqllexer.DOLLAR_QUOTED_FUNCTION:
		return true
	case sqllexer.NUMBER:
		numbersParameter := previous.Value == ":" || previous.Value == "?"
		return token.Value != "0" && token.Value != "1" && !numbersParameter && !sizing.Lookup(previous.Value)
	case sqllexer.QUOTED_IDENT:
		// SQLite, and MySQL under another name, take double quotes for a string.
		compared := previous.Type == sqllexer.OPERATOR || strings.HasSuffix(strings.ToLower(previous.Value), "like")
		return !ident.Is(quoteless.Replace(token.Value)) || dialect == "" && compared && !strings.Contains(token.Value, `"."`)
	}
	return false
}

var quoteless = strings.NewReplacer(`"`, "", "`", "", "[", "", "]", "")
