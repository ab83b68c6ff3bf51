package redact

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

var declarationCases = func() (cases []string) {
	for line := range strings.Lines(`api_key: str = "§"
self.password: Optional[str] = '§'
def connect(host: str, password: str | None = "§", port: int = 5432):
api_key:str="§"
password: Annotated[SecretStr, Field(min_length=8)] = SecretStr("§")
token: str = Field(default="§", repr=False)
SECRET_KEY: Final = b"§"
password = """§"""
let api_key: &str = "§";
pub const API_KEY: &'static str = r#"§"#;
let mut password: String = String::from("§");
static TOKEN: &[u8; 9] = b"§";
let secret: Option<Cow<'a, str>> = Some("§".into());
private readonly apiKey?: string = '§';
const apiKey: string | undefined = process.env.KEY ?? "§";
private val password: String? = "§"
let password: String! = "§"
const token: []const u8 = "§";
var apiKey string = "§"
var password vault.Login = "§"
password := []byte("§")
static const char password[] = "§";
wchar_t api_key[MAX_LEN] = L"§";
#define API_TOKEN "§4x8k2m7q"
public string Password { get; set; } = @"§";
String password = new String("§");
client.setPassword("§");
Dim password As String = "§"
DECLARE @password NVARCHAR(50) = N'§';
v_password CONSTANT VARCHAR2(30) := '§';
$token .= "§";
$password ??= '§';
@api_key ||= "§"
PASSWORD ?= §
API_TOKEN ::= "§"
api_key <- "§"
ACME_KEY=§4x8k2m7q
api_key: "SecretStr" = "§"
api_keys: list[str] = ["§4x8k2m7q"]
Password : String := "§";
std::string api_key{"§4x8k2m7q"};
builder.apiKey("§4x8k2m7q").build()`) {
		line = strings.Replace(strings.TrimSpace(line), "§4x8k2m7q", "«secret_field|p4x8k2m7q1zz»", 1)
		cases = append(cases, strings.Replace(line, "§", "«secret_field|swordfish»", 1))
	}
	return append(cases,
		"const apiKey: string =\n  '«secret_field|swordfish»';", "password = (\n    \"«secret_field|swordfish»\"\n)",
		"PRIVATE_KEY = \"\"\"\n«private_key|"+pemBegin+"\n"+random+"\n"+pemEnd+"»\n\"\"\"", "secret = '''«secret_field|a\nb»'''",
		"privateKey := []byte(`«private_key|"+pemBegin+"\n"+random+"\n"+pemEnd+"»`)", "PRIVATE_KEY=«private_key|"+pemBegin+`\n`+random+`\n`+pemEnd+"»",
		"<apiToken>\n  «secret_field|swordfish»\n</apiToken>", "pin: int = «secret_field|4821»",
		`{"cut":"api_key: str = \"«secret_field|swordfish»\"\nx`,
		"password: «secret_field|hunter2» user = jo", `"token: «secret_field|YWJjZA1=»" + x`,

		"fn login(api_key: &str, token: &'a str, secret: &mut Vec<u8>, password: Option<String>) {}",
		"api_key: str = os.environ[\"KEY\"]\npassword: Optional[str] = None\ntoken: str = \"\"\nsecret: str = Field(description=\"Yours\")",
		`let token: Token = lexer.next(); Token name = "x"; tokens[0] = "x"; token += c2; max_tokens: int = 4096`,
		`password = getenv("DB_PASSWORD"); secret := args[0]; Errorf("bad password: %w", err); my $token = $self->next;`,
		"cmd.Credential = &syscall.Credential{}", "CACHE_KEY=p4x8k2m7q1zz SORT_KEY=a1 ACME_KEY=user-id-v2",
	)
}()

var quotationCases = []string{
	"log in with password '«secret_field|swordfish»' please", `use the passphrase "«secret_field|correct horse battery»".`,
	"Password `«secret_field|hunter2»` works", "my password is '«secret_field|swordfish»'", `the passcode was changed to "«secret_field|otter»"`,
	"with password “«secret_field|swordfish»”, or password ‘«secret_field|!x y»’", "Password: “«secret_field|sword fish»”",
	"mit dem Passwort „«secret_field|Schwertfisch»“", "con la contraseña '«secret_field|pez»'", "a senha é \"«secret_field|peixe»\"",
	"密码是“«secret_field|swordfish»”", "パスワードは「«secret_field|swordfish»」です", "пароль '«secret_field|рыба»'",
	"the password for the admin account is '«secret_field|swordfish»'", "Use '«secret_field|swordfish»' as the password.",
	"send the API key '«secret_field|p4x8k2m7q1zz»' and the PIN '«secret_field|4821»'", "CREATE ROLE jo WITH LOGIN PASSWORD '«secret_field|swordfish»';",
	"change the password from '«secret_field|otter»' to '«secret_field|heron»'", "password for jo '«secret_field|Otter24»'", "使用密码'«secret_field|otter»'登录",
	"the password, '«secret_field|Otter24»', or the password ('«secret_field|heron24»')",
	`{"cut":"with password \"«secret_field|swordfish»\" and`,

	`secret "db-login-v2" not found; unexpected token '}'; the token 'hello'; 'pw' is the password field`,
	`print("Enter password " + name + ": "); "password '" + p + "'"; "bad password '%s'"; f"password '{value}'"`,
	`password authentication failed for user "App1"; getPassword("Prompt1"); encode(password, 'utf8'); open_token = ('{', '('); the password rules of team 'blue'`,
	`select password from "users"; {% url 'reset' as password_url %}`,
	"Pass `--level=2` to it. The password `field` is the user's, and the password's length isn't. The password of 'jo' expired.",
}

func TestDeclarations(t *testing.T) { checkTexts(t, declarationCases) }

func TestQuotations(t *testing.T) {
	checkTexts(t, quotationCases)
	assert.Equal(t, "mot de passe « [REDACTED:secret_field] », пароль «[REDACTED:secret_field]»",
		newRedactor(t).Text("mot de passe « espadon », пароль «рыба»", nil))
}
