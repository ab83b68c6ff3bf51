package redact

import (
	"strings"
	"unicode/utf8"
)

// personal is what a field's name says about a person.
type personal uint8

const (
	impersonal personal = iota
	// A bareName or a bareAddress is a person's only in a record that has a field such as a birth date.
	bareName
	bareAddress
	// holder is a field such as "customer", whose members are read with its name before theirs.
	holder
	// possibleName, as in user.name, may also be a login or a program's.
	possibleName
	// likelyName, as in full_name, may also be a repository's or a class's.
	likelyName
	// heldName is that of someone whom a record only mentions, as an order does its customer.
	heldName
	address
	birthPlace
	// From here on, a field shows that its record describes a person.
	ownName
	birthDate
	document
	socialSecurity
)

func (p personal) isBare() bool { return p == bareName || p == bareAddress }

func (p personal) showsPerson() bool { return p >= ownName }

// ofPerson returns what p is in a record that describes a person.
func (p personal) ofPerson() personal {
	switch p {
	case bareName:
		return likelyName
	case bareAddress:
		return address
	}
	return p
}

func (p personal) kind() kind {
	if p == socialSecurity {
		return ssn
	}
	return personalField
}

// The phrases that end a field's name. Commas part alternatives.
const (
	people = "customer,patient,employee,person,passenger,applicant,cardholder,account holder,policyholder," +
		"beneficiary,insured,borrower,spouse,mother,father,guardian,emergency contact,next of kin,traveler,traveller"
	peopleOrPrograms = "user,contact,recipient,member,owner,guest,student,candidate,buyer,payee,payer,billing,shipping"
	things           = "file,font,model,tool,agent,function,class,module,package,repo,repository,project,product,company,organization,team,table,test"
	streetAddresses  = "home,billing,shipping,mailing,postal,delivery,residential,residence,street,permanent"
	addressParts     = "city,town,zip,zip code,postcode,postal code,line"
	documents        = "passport,national id,national identity,national identification,national insurance,identity card,id card," +
		"identity document,government id,citizen id,personal id,tax id,taxpayer id,tax identification,tax file,social insurance," +
		"driver license,drivers license,driver licence,drivers licence,driving license," +
		"driving licence,residence permit,medical record,mrn,nhs,medicare,nino,aadhaar,aadhar,cpf,curp,dni,nric,bsn,pesel," +
		"personnummer,codice fiscale,steuer id,reisepass,passnummer,reisepassnummer,ausweisnummer,passeport,pasaporte,passaporte," +
		"身份证,身份证号,身份证号码,护照号,护照号码,旅券番号,パスポート番号,マイナンバー,주민등록번호,여권번호,паспорт,паспорта"
	numbered = ",number,no,num,nr,id"
)

var personalPhrases = func() *suffixTree {
	phrases := &suffixTree{}
	add := func(p personal, parts ...string) {
		for _, phrase := range combine(parts) {
			phrases.add(phrase, p)
			// The tree folds the case of ASCII only.
			_, size := utf8.DecodeRuneInString(phrase)
			phrases.add(strings.ToUpper(phrase[:size])+phrase[size:], p)
			phrases.add(strings.ToUpper(phrase), p)
		}
	}
	plurals := strings.ReplaceAll(people+",", ",", "s,")
	persons := plurals + people + ",people"
	doubtful := strings.ReplaceAll(peopleOrPrograms+",", ",", "s,") + peopleOrPrograms

	add(bareName, "name,fname,nom,nombre,nome,naam,имя,名前,이름")
	add(bareAddress, "address,addr,zip,zip code,postcode,postal code,adresse,dirección,direccion,endereço,indirizzo,адрес,地址,주소")
	add(holder, persons+","+doubtful)
	add(possibleName, doubtful, "name")
	add(likelyName, "full name,legal name,real name")
	add(heldName, persons, "name,full name")
	add(heldName, "name on card,name of patient,name of customer")
	add(ownName, "first,last,middle,given,family,maiden,birth,sur,fore", "name,names")
	add(ownName, "name", "first,last,middle,given,family")
	add(ownName, "lname,vorname,nachname,familienname,prénom,prenom,nom de famille,apellido,apellidos,nombre completo,sobrenome,"+
		"cognome,voornaam,achternaam,фамилия,отчество,фио,姓名,氏名,성명")
	add(impersonal, things, "full name,family name,legal name,real name,given name")
	add(address, persons+","+streetAddresses+",user,recipient,contact,guest,student", "address,addresses,addr")
	add(address, persons+","+streetAddresses, "address,addresses", addressParts+",state")
	add(address, persons+",home,billing,shipping,mailing", addressParts)
	add(address, "street,street name,street line,address line,house number,anschrift,strasse,straße,domicilio,住所,住址")
	add(birthPlace, "birth place,place of birth,birth city,geburtsort")
	add(birthDate, "dob,born,born on,birth date,birth day,birth year,date of birth,year of birth,date birth,geburtsdatum,geburtstag,"+
		"date de naissance,date naissance,fecha de nacimiento,fecha nacimiento,data de nascimento,data nascimento,data di nascita,"+
		"geboortedatum,дата рождения,出生日期,生日,生年月日,생년월일")
	add(document, documents, numbered)
	add(document, "id number,identity number")
	add(socialSecurity, "ssn,social security", numbered)
	return phrases
}()

// combine returns every sequence of one alternative from each part.
func combine(parts []string) []string {
	if len(parts) == 0 {
		return []string{""}
	}
	var all []string
	for _, rest := range combine(parts[1:]) {
		for first := range strings.SplitSeq(parts[0], ",") {
			all = append(all, first+" "+rest)
		}
	}
	return all
}

// maxSeparators is how many bytes may stand between the words of a name, as in customers.12.name.
const maxSeparators = 6

// personalOf finds the longest phrase that ends key. Where key is too short, the name of its parent goes before it.
func personalOf(key, parent string) (p personal) {
	t, isSplit := personalPhrases, false
	for s := key; s != ""; s, parent = parent, "" {
		for i := len(s) - 1; ; i-- {
			if !is(s, i, letter) {
				if i = letterBefore(s, i+1); i < 0 {
					break
				}
			}
			if t = t.step(branchBits[s[i]]); t == nil {
				return p
			}
			if !t.whole || !startsWord(s, i) {
				continue
			}
			// With a word before it, as in file_name, a field is not bare. In one word, username is a login.
			if (!t.personal.isBare() || letterBefore(s, i) < 0) && (t.personal != possibleName || isSplit) {
				p = t.personal
			}
			isSplit = true
		}
		if t == personalPhrases {
			break
		}
	}
	return p
}

// letterBefore returns the place of the last letter before s[end], past the separators and digits of a name, or -1.
func letterBefore(s string, end int) int {
	for i := end - 1; i >= 0 && i >= end-1-maxSeparators; i-- {
		switch c := s[i]; {
		case c >= utf8.RuneSelf && i >= 2 && endsClause(s[i-2:]):
			return -1
		case branchBits[c] != 0:
			return i
		case classes[c]&(digit|underscore|hyphen|dot) == 0 && c != ' ' && (c != '\'' || !is(s, i-1, letter)):
			return -1
		}
	}
	return -1
}

// startsWord is also true inside camel case, and of any Chinese, Japanese or Korean character.
func startsWord(s string, i int) bool {
	const firstCJKByte = 0xe3
	return branchBits[at(s, i-1)] == 0 || s[i] >= firstCJKByte || is(s, i, upper) && (is(s, i-1, lower) || is(s, i+1, lower))
}
