//go:build linux

package facts

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"bysh/runtime/fd"
	"bysh/runtime/internal/utility"
	"bysh/runtime/internal/utility/oracle"
)

// call runs a utility in a locale that the oracle cannot choose.
func call(u *utility.Utility, l utility.Locale, args ...string) (output string, err error) {
	var capture fd.Capture
	c := utility.Call{Args: append([]string{u.Name}, args...), Locale: l, Stdin: fd.Null(unix.O_RDONLY), Stdout: capture.Open()}
	_, err = c.Do(u)
	c.Stdout.Release()
	return string(capture.Finish()), err
}

func TestOtherLocalesDeclineOnlyWhereTheyMatter(t *testing.T) {
	foreign := utility.Locale{Charset: utility.Foreign, Collation: true, Numbers: true, Dates: true, Messages: true}
	for _, test := range []struct {
		u         *utility.Utility
		args      string
		isInlined bool
	}{
		{&Date, "-u +%F", true}, {&Date, "-uR", true}, {&Date, "-u", false}, {&Date, "-u +%^b", false},
		{&Ls, "-d .", true}, {&Ls, "-d . ..", false}, {&ID, "-u", true}, {&ID, "", false},
		{&Printf, "%d 1", true}, {&Printf, "%f 1", false},
	} {
		if _, err := call(test.u, foreign, strings.Fields(test.args)...); (err == nil) != test.isInlined {
			t.Errorf("%s %s: got %v", test.u.Name, test.args, err)
		}
	}
}

func TestUname(t *testing.T) {
	oracle.Commands(t, &Uname, []string{"", "-srm"}, []string{"-a", "-p", "-i", "-X", "extra"})
	oracle.Check(t, &Uname, oracle.Property{Share: 95, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: oracle.Some(r, 25, "-s", "-n", "-r", "-v", "-m", "-o", "-ms", "--machine", "--kernel-release")}
	}})
}

func TestID(t *testing.T) {
	oracle.Commands(t, &ID, []string{"-u", "-g", "-G"}, []string{"-n", "-ug", "-u root", "-Z"})
	oracle.Check(t, &ID, oracle.Property{Share: 25, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: oracle.Some(r, 25, "-u", "-g", "-G", "-n", "--real")}
	}})
}

func TestWhoami(t *testing.T) {
	if _, err := call(&Whoami, utility.Locale{}); err == errNameService {
		t.Skip("this user's name is not from /etc/passwd")
	}
	oracle.Commands(t, &Whoami, []string{""}, []string{"extra", "--help"})
	oracle.Commands(t, &ID, []string{"-un"}, nil)
}

func TestNameServices(t *testing.T) {
	for services, want := range map[string]bool{
		"group: files\n":                        true,
		"passwd: sss\n group:\tfiles systemd":   true,
		"group: files sss [NOTFOUND=return] db": true,
		"group: files [SUCCESS=merge] systemd":  false,
		"group: sss files":                      false,
		"group: compat":                         false,
		"group: files\ngroup: ldap":             false,
		"# group: files":                        false,
		"group:":                                false,
	} {
		if asksFilesFirst(services, "group") != want {
			t.Errorf("%q: want %v", services, want)
		}
	}
}

func TestEnvAndPrintenv(t *testing.T) {
	variables := func(r *rand.Rand) []string { return oracle.Some(r, 50, "A=1", "AB=", "B=x=y", "C=é\n\xff", "a.b=2") }
	oracle.Commands(t, &Env, []string{"", "-i A=1"}, []string{"true", "A=1 true", "-", "-u A=1"})
	oracle.Check(t, &Env, oracle.Property{Share: 80, Generate: func(r *rand.Rand) oracle.Case {
		args := append(oracle.Some(r, 20, "-i", "-0", "-u A", "--unset=B", "-uZ"), oracle.Some(r, 25, "A=2", "A=", "N=1", "B==")...)
		return oracle.Case{Args: args, Env: variables(r)}
	}})
	oracle.Check(t, &Printenv, oracle.Property{Share: 90, Generate: func(r *rand.Rand) oracle.Case {
		return oracle.Case{Args: oracle.Some(r, 20, "-0", "A", "AB", "B", "B=x", "C", "", "a.b"), Env: variables(r)}
	}})
}

func TestDate(t *testing.T) {
	oracle.Commands(t, &Date,
		[]string{"-u -d @0", "-d @86399 +%Y%m%d%H%M%S", "-r other +%s.%N", "-r file --iso-8601", "-uI -d @5", "--date=@1 -Iseconds"},
		[]string{"-d yesterday", "-d @1 -R +%s", "-d @1 +%10Y", "-d @1 -r file", "-r gone", "-d @1 +%", "-d @1 -I seconds"})
	oracle.Declines(t, &Date, oracle.Command("-d @1700000000", "TZ=right/UTC"))
	oracle.Check(t, &Date, oracle.Property{Share: 45, Generate: func(r *rand.Rand) oracle.Case {
		seconds := oracle.OneOf(r, r.Int64N(1<<31), r.Int64N(1<<31), r.Int64N(1<<37), 1699164000+r.Int64N(7200)-3600, r.Int64N(10))
		args := append(oracle.Some(r, 20, "-u"), "-d", "@"+strconv.FormatInt(seconds, 10))
		switch r.IntN(8) {
		case 0:
		case 1:
			args = append(args, oracle.OneOf(r, "-R", "-I", "-Ih", "-Iminutes", "-Is", "--iso-8601=ns", "--rfc-3339=date", "--rfc-3339=s", "--rfc-3339=ns"))
		default:
			args = append(args, "+"+strings.Join(oracle.Several(r, 4, dateConversion), oracle.OneOf(r, "", " ", "é")))
		}
		zone := oracle.OneOf(r, "UTC", "UTC0", "JST-9", "ABC+3", "America/New_York", ":Europe/Dublin", "Asia/Kathmandu", "Africa/Monrovia",
			"America/St_Johns", "Australia/Lord_Howe", "EST5EDT", "", "Nowhere", "Factory", "CET-1CEST", "/etc/localtime")
		return oracle.Case{Args: args, Env: oracle.Some(r, 85, "TZ="+zone)}
	}})
}

func dateConversion(r *rand.Rand) string {
	letter := func(letters string) string { return oracle.OneOf(r, strings.Split(letters, "")...) }
	switch r.IntN(12) {
	case 0, 1, 2:
		return "%" + letter("-_0") + letter(dateNumbers)
	case 3:
		return oracle.OneOf(r, "%:z", "%3N", "%N", "%^"+letter(dateNames))
	case 4:
		return "%" + letter("-_0^#:5E") + letter(dateNumbers+dateLocal+dateOthers+"Nq")
	}
	return "%" + letter(dateNumbers+dateLocal+dateOthers)
}

func TestDateShowsThePresent(t *testing.T) {
	before := time.Now().UnixNano()
	output, err := call(&Date, utility.Locale{}, "+%s%N")
	now, _ := strconv.ParseInt(strings.TrimSpace(output), 10, 64)
	if err != nil || now < before || now > time.Now().UnixNano() {
		t.Errorf("got %q, %v", output, err)
	}
}
