package scrub

import (
	"slices"
	"strings"

	sqllexer "github.com/DataDog/go-sqllexer"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

var (
	// SET counts only in a known dialect: key-value stores follow it with bare words.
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
	// ORMs write this one literal into a parameterised LIKE.
	const backslash, standIn = `'\'`, "backslash_literal"
	if count := strings.Count(statement, backslash); count > 0 && strings.Count(statement, "'") == 2*count {
		scrubbed, ok = SQL(strings.ReplaceAll(statement, backslash, standIn), system)
		return strings.ReplaceAll(scrubbed, standIn, backslash), ok
	}
	if notSQL.Lookup(system) || slices.ContainsFunc(ambiguous, func(sign string) bool { return strings.Contains(statement, sign) }) {
		return "", false
	}
	dialect := dialects.Lookup(system)
	lexer := sqllexer.New(statement, sqllexer.WithDBMS(dialect))
	var out strings.Builder
	var previous sqllexer.Token
	inList := false
	for token := lexer.Scan(); token.Type != sqllexer.EOF; token = lexer.Scan() {
		isComment, opens := token.Type == sqllexer.COMMENT || token.Type == sqllexer.MULTILINE_COMMENT, token.Value == "(" || token.Value == "{"
		switch {
		case token.Type == sqllexer.SPACE:
			out.WriteString(token.Value)
			continue
		case token.Type == sqllexer.ERROR, isComment && strings.Contains(token.Value[1:], "/*"):
			return "", false
		case isComment:
			out.WriteString("/*?*/")
			continue
		case !ok && !opens && !verbs.Lookup(token.Value) && (dialect == "" || !strings.EqualFold(token.Value, "set")):
			return "", false
		case isLiteral(token, &previous, dialect == "" && (inList || isComparison(&previous))):
			out.WriteByte('?')
		default:
			out.WriteString(token.Value)
		}
		if token.Type == sqllexer.KEYWORD || token.Type == sqllexer.COMMAND {
			inList = strings.EqualFold(token.Value, "in") || strings.EqualFold(token.Value, "values")
		}
		ok, previous = ok || !opens, *token
	}
	return out.String(), ok
}

// ambiguous are the quotes that servers read differently, by their settings too.
var ambiguous = []string{`\'`, `\"`, "'''", `"""`}

func isComparison(token *sqllexer.Token) bool {
	return token.Type == sqllexer.OPERATOR || strings.HasSuffix(strings.ToLower(token.Value), "like")
}

// isLiteral takes double quotes for a string where asValue says so, as SQLite does.
func isLiteral(token, previous *sqllexer.Token, asValue bool) bool {
	switch token.Type {
	case sqllexer.STRING, sqllexer.INCOMPLETE_STRING, sqllexer.DOLLAR_QUOTED_STRING, sqllexer.DOLLAR_QUOTED_FUNCTION:
		return true
	case sqllexer.NUMBER:
		numbersParameter := previous.Value == ":" || previous.Value == "?"
		return token.Value != "0" && token.Value != "1" && !numbersParameter && !sizing.Lookup(previous.Value)
	case sqllexer.QUOTED_IDENT:
		return !ident.Is(quoteless.Replace(token.Value)) || asValue && !strings.Contains(token.Value, `"."`)
	}
	return false
}

var quoteless = strings.NewReplacer(`"`, "", "`", "", "[", "", "]", "")
