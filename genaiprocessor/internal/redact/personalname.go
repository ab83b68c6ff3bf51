package redact

import (
	"strings"
	"unicode"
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
	people = "customer,patient,employee,person,passenger,applicant,cardholder,card holder,account holder,policyholder," +
		"policy holder,beneficiary,insured,borrower,spouse,mother,father,guardian,emergency contact,next of kin,traveler,traveller"
	peopleOrPrograms = "user,contact,recipient,member,owner,guest,student,candidate,buyer,payee,payer,billing,shipping"
	things           = "file,font,model,tool,agent,function,class,module,package,repo,repository,project,product,company,organization,team,table,test"
	streetAddresses  = "home,billing,shipping,mailing,postal,delivery,residential,residence,street,permanent"
	addressParts     = "city,town,zip,zip code,postcode,postal code,line"
	documents        = "passport,national id,national identity,national identification,national insurance,identity card,id card," +
		"identity document,government id,citizen id,personal id,tax id,taxpayer id,tax identification,tax file,social insurance," +
		"driver license,drivers license,driver s license,driver licence,drivers licence,driver s licence,driving license," +
		"driving licence,residence permit,medical record,mrn,nhs,medicare,nino,aadhaar,aadhar,cpf,curp,dni,nric,bsn,pesel," +
		"personnummer,codice fiscale,steuer id,reisepass,passnummer,reisepassnummer,ausweisnummer,passeport,pasaporte,passaporte," +
		"身份证,身份证号,身份证号码,护照号,护照号码,旅券番号,パスポート番号,マイナンバー,주민등록번호,여권번호,паспорт,паспорта"
	numbered = ",number,no,num,nr,id"
)

// phrase is an entry of personalPhrases. One that is not whole only ends longer ones.
type phrase struct {
	personal personal
	whole    bool
}

// personalPhrases has its keys in lower case and without separators, which serves every style of name.
var personalPhrases, personalEndings = func() (phrases map[string]phrase, ends endings) {
	phrases = map[string]phrase{}
	add := func(p personal, parts ...string) {
		for _, text := range combine(parts) {
			words := strings.Fields(text)
			for i := range words {
				key := strings.Join(words[i:], "")
				if _, ok := phrases[key]; !ok || i == 0 {
					phrases[key] = phrase{p, i == 0}
				}
			}
			ends.add(words[len(words)-1])
			ends.add(strings.Join(words, ""))
		}
	}
	plurals := strings.ReplaceAll(people+",", ",", "s,")
	persons := plurals + people + ",people"
	doubtful := strings.ReplaceAll(peopleOrPrograms+",", ",", "s,") + peopleOrPrograms

	add(bareName, "name,nom,nombre,nome,naam,имя,名前,이름")
	add(bareAddress, "address,addr,zip,zip code,postcode,postal code,adresse,dirección,direccion,endereço,indirizzo,адрес,地址,주소")
	add(holder, persons+","+doubtful)
	add(possibleName, doubtful, "name")
	add(likelyName, "full name,legal name,real name")
	add(heldName, persons, "name,full name")
	add(heldName, "name on card,name of patient,name of customer")
	add(ownName, "first,last,middle,given,family,maiden,birth,sur,fore", "name,names")
	add(ownName, "name", "first,last,middle,given,family")
	add(ownName, "fname,lname,vorname,nachname,familienname,prénom,prenom,nom de famille,apellido,apellidos,nombre completo,sobrenome,"+
		"cognome,voornaam,achternaam,фамилия,отчество,фио,姓名,氏名,성명")
	add(impersonal, things, "full name,family name,legal name,real name,given name")
	add(address, persons+","+streetAddresses+",user,recipient,contact,guest,student", "address,addresses,addr")
	add(address, persons+","+streetAddresses, "address,addresses", addressParts+",state")
	add(address, persons+",home,billing,shipping,mailing", addressParts)
	add(address, "street,street name,street line,address line,house number,anschrift,strasse,straße,domicilio,住所,住址")
	add(birthPlace, "birth place,place of birth,birth city,geburtsort")
	add(birthDate, "dob,d o b,born,born on,birth date,birth day,birth year,date of birth,year of birth,date birth,geburtsdatum,geburtstag,"+
		"date de naissance,date naissance,fecha de nacimiento,fecha nacimiento,data de nascimento,data nascimento,data di nascita,"+
		"geboortedatum,дата рождения,出生日期,生日,生年月日,생년월일")
	add(document, documents, numbered)
	add(socialSecurity, "ssn,social security", numbered)
	return phrases, ends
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

// mayEndPersonal rules out most names by their last three letters.
func mayEndPersonal(s string) bool { return !personalEndings.lacks(s) }

// personalOf finds the longest phrase that ends key. Where key is too short, the name of its parent goes before it.
func personalOf(key, parent string) (p personal) {
	if !mayEndPersonal(key) {
		return impersonal
	}
	var buf [2 * maxWordLength]byte
	free, rest, inParent := len(buf), key, false
	for {
		start, end := lastWord(rest)
		if start == end && start == 0 && !inParent {
			rest, inParent = parent, true
			continue
		}
		if start == end || end-start > free {
			return p
		}
		free -= end - start
		lowerInto(buf[free:], rest[start:end])
		found, ok := personalPhrases[string(buf[free:])]
		if !ok {
			return p
		}
		rest = rest[:start]
		// With a word before it, as in file_name, a field is not bare. Nor is a login a name.
		if found.whole && (!found.personal.isBare() || !endsInWord(rest)) && (found.personal != possibleName || end-start != len("username")) {
			p = found.personal
		}
	}
}

// lastWord returns the bounds of the last word of a name or a label, in any script. It passes over separators and digits.
func lastWord(s string) (start, end int) {
	const maxTrailer = 6
	end = len(s)
	for end > 0 && end > len(s)-maxTrailer && (is(s, end-1, digit|underscore|hyphen|dot) || oneOf(s[end-1], " '#[]")) {
		end--
	}
	start = end
	for start > 0 && start > end-maxWordLength && (is(s, start-1, lower) || s[start-1] >= utf8.RuneSelf) {
		start--
	}
	if start == end {
		return skipBack(s, end, upper, maxWordLength), end
	}
	return skipBack(s, start, upper, 1), end
}

func endsInWord(s string) bool {
	start, end := lastWord(s)
	return start < end
}

// lowerInto copies word in lower case. Beyond ASCII only the first letter is changed.
func lowerInto(dst []byte, word string) {
	for i := range len(word) {
		if dst[i] = word[i]; is(word, i, upper) {
			dst[i] |= 0x20
		}
	}
	if word[0] >= utf8.RuneSelf {
		if r, size := utf8.DecodeRuneInString(word); utf8.RuneLen(unicode.ToLower(r)) == size {
			utf8.EncodeRune(dst, unicode.ToLower(r))
		}
	}
}
