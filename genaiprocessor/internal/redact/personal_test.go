package redact

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// short lets a case write «p|…» and «s|…» for the two commonest labels.
func short(cases ...string) []string {
	for i, c := range cases {
		cases[i] = strings.NewReplacer("«p|", "«personal_field|", "«s|", "«secret_field|").Replace(c)
	}
	return cases
}

// personalJSON is masked alike as a tree and as a part of a text.
var personalJSON = short(
	`{"date_of_birth":"«p|1971-11-23»","passportNumber":"«p|C01X00T47»","NATIONAL-ID":"«p|AB 65 43 21 D»","plan":"gold"}`,
	`{"firstName":"«p|Imke»","surname":"«p|van 't Veld»","patient_name":"«p|imke veld»","street_address":"«p|12 Baker Street»"}`,
	`{"name":"«p|Imke Veld»","employer":{"name":"Acme"},"address":"«p|Kade 4, Delft»","ssn":"«ssn|536904399»","file_name":"Scan"}`,
	`{"customer":{"name":"«p|Imke»","tier":"gold"},"product":{"name":"Lamp"},"user":{"name":"«p|Imke Veld»"}}`,
	`{"billing_address":{"line1":"«p|Kade 4»","city":"«p|Delft»","type":"home"},"city":"Delft"}`,
	`[{"name":"Lamp","customer_name":"«p|Imke»"},{"dob":"«p|23.11.1971»"},{"name":"Desk"}]`,
	`{"Geburtsdatum":"«p|23.11.1971»","prénom":"«p|Zoé»","姓名":"«p|王小明»","Фамилия":"«p|Орлова»","full_name":"«email|jo@example.com»"}`,

	`{"name":"update_patient","arguments":{"dob":"«p|1971-11-23»"},"user":{"name":"iveld"},"username":"Imke Veld"}`,
	`{"full_name":"acme/tools","passport":"^0.7.0","first_name":"First name","last_name":"","has_passport":true,"dob":null}`,
	`{"address":"db.internal:5432","name":"gpt-4o","birthday":"unknown","font":{"family_name":null},"model_full_name":"Big One"}`,
	`{"properties":{"name":{"type":"string","description":"Who it is"},"first_name":{"type":"string","description":"As on page 12345"},`+
		`"billing_address":{"type":"object","properties":{"city":{"type":"string","title":"Town"}}}},"required":["first_name","name"]}`,
)

var personalCases = append(short(
	"Name: «p|Imke van der Veld»\nDate of birth: «p|November 23, 1971»\nAddress: «p|Kade 4, 2611 AB Delft»\nPlan: Gold\n\nName: Lamp",
	"- **First name:** «p|Imke»\n- **Passport No.**: «p|X7654321» (expired)\n- Driver's license: «p|D123-4567-8901»",
	"name: Nightly\njobs:\n  - name: «p|Imke Veld»\n    dob: «p|1971-11-23»\nimage:\n  name: Base",
	"customer:\n  id: 7\n  name: «p|Imke»\nproduct:\n  name: Lamp",
	"Patient(name='«p|Imke Veld»', birth_date='«p|1971-11-23»'), Tool(name='Search')",
	"level=info first_name=«p|Imke» dob=«p|1971-11-23» status=ok", "/find?last_name=«p|veld»&page=2",
	"<person>\n  <name>«p|Imke Veld»</name>\n  <dateOfBirth>«p|1971-11-23»</dateOfBirth>\n</person>",
	"My passport number is «p|X7654321», and my date of birth is «p|23 November 1971». It is 2 pm.",
	"Born on «p|23 November 1971», passport «p|X7654321» and so on",
	`last_name: str = "«p|Veld»"`, "姓名：«p|王小明»，出生日期：«p|1971年11月23日»",

	"first_name: str\nlast_name: Optional[str] = None\ndob: date\nname: String", "User{FirstName: firstName, LastName: u.LastName, Surname: Surname}",
	"first_name = models.CharField(max_length=30)\nlast_name = Other", `input("Surname: ") + "x"; home_address: 0x7ffe1000`,
	"Args:\n  surname: The name to look up.\n  street_address: Where it is sent", "passport 2 of 3, born 5 days ago",
	"File name: Report\nDOB: unknown", "the last name: whatever is left",
), personalJSON...)

func TestPersonalFieldsInText(t *testing.T) { checkTexts(t, personalCases) }

func TestPersonalFieldsInTrees(t *testing.T) {
	checkTrees(t, append(short(
		`{"name":[{"use":"official","family":"«p|Veld»","given":["«p|Imke»"]}],"birthDate":"«p|1971-11-23»"}`,
		`{"patients":[{"name":"«p|Imke»","address":{"city":"«p|Delft»"}}],"passport":{"number":"«p|X7654321»","country":"NL"}}`,
		`[{"name":"date_of_birth","value":"«p|1971-11-23»"},["dob","«p|1971-11-23»"],["first_name","email"]]`,
	), personalJSON...))
	assert.JSONEq(t, `{"national_id":0,"birth_year":0,"age":53}`, redactString(t, newRedactor(t), `{"national_id":71112312345,"birth_year":1971,"age":53}`))
}

func TestFindsInAgreesWithTree(t *testing.T) {
	r := newRedactor(t)
	check := func(want bool, value string, names string) {
		for name := range strings.FieldsSeq(names) {
			n := jsontree.Str(value).Named(name)
			changed, err := r.Tree(&jsontree.Parser{}, &n, nil)
			require.NoError(t, err)
			assert.Equal(t, want, changed, name)
			assert.Equal(t, want, r.FindsIn(name, value), name)
			if !want {
				assert.Zero(t, testing.AllocsPerRun(5, func() { r.FindsIn(name, value) }), name)
			}
		}
	}
	check(true, "Veld", "customer.name patient_name app.user.last_name FIRSTNAME customers.0.name user.full_name order.shipping.address.city")
	check(true, "536904399", "customer.ssn customer.date_of_birth passport.number taxId")
	check(true, "4111111111111111", "customer.card")
	check(true, `{"name":"Veld"}`, "customer")
	check(false, "Veld", "name address server.address ip_address file_name model_name tool.name express.name user_agent username "+
		"user.name gen_ai.agent.name service.name host.name client.address customer.tier customer.id delivery.state")
	check(false, "536904399", "order.id request_id customer.number")
}

func TestAPatternMayBeCalledPersonalField(t *testing.T) {
	own := Pattern{"personal_field", `EMP-\d+`}
	for disabled, want := range map[string]int64{"email": 2, "personal_field": 1} {
		r, err := New([]string{disabled}, []Pattern{own})
		require.NoError(t, err)
		names := r.Names()
		counts := make([]int64, len(names))
		r.Text("EMP-1, surname: Veld", counts)
		assert.Equal(t, 1, strings.Count(strings.Join(names, " "), own.Name))
		assert.Equal(t, want, counts[len(counts)-1])
	}
	_, err := New(nil, []Pattern{own, own})
	require.ErrorContains(t, err, "already used")
}

func TestAPatternKeepsItsLabelInAPersonalField(t *testing.T) {
	r := newRedactor(t, Pattern{"travel", `X\d{7}`})
	assert.Equal(t, "passport: [REDACTED:travel]", redactString(t, r, "passport: X7654321"))
	assert.JSONEq(t, `{"passport":"[REDACTED:travel]"}`, redactString(t, r, `{"passport":"X7654321"}`))
}
