//! `is a valid ...`, for every format.

use rule_runtime::{Facts, Rule, checks, rule};

#[derive(Facts)]
struct Form {
    value: Option<String>,
}

#[track_caller]
fn assert_format(rule: Rule<Form>, valid: &[&str], invalid: &[&str]) {
    for (texts, expected) in [(valid, true), (invalid, false)] {
        for text in texts {
            assert_eq!(rule.eval(&Form { value: Some((*text).into()) }), Ok(expected), "{text:?}: {rule}");
        }
    }
    assert_eq!(rule.verdict(&Form { value: None }), Ok(None));
}

macro_rules! formats {
    ($($($name:ident)+: $valid:expr, $invalid:expr;)+) => {
        $(assert_format(rule!(<Form> value is a valid $($name)+), &$valid, &$invalid);)+
    };
}

#[test]
fn contact_details() {
    let long = format!("a@{}.org", "b".repeat(64));
    formats! {
        email: ["a.b+c@d-e.example", "o'neil@x.y", "1@2.3"],
            ["", "a@b", "@b.c", "a@@b.c", "a b@c.d", "a@b..c", "a@-b.c", "a@b.c.", "a@b.c\n", "é@b.c", &long];
        url: ["https://example.org", "ftp://a:b@[::1]:21/é?x#y", "app://open"],
            ["example.org", "mailto:a@b.c", "http:example.org", "http:///a", " http://a.b", "http://a.b/c d", "http://a:x"];
        phone number: ["+1 (555) 010-9999", "555.0199", "(020) 7946 0958"],
            ["555019", "1234567890123456", "1+5550199", "(5550199", "-5550199", "5550199 x2", "٥٥٥٠١٩٩"];
    }
}

#[test]
fn dates_and_times() {
    formats! {
        date: ["2028-02-29"], ["2027-02-29", "2027-2-9", "20270209", "2027-02-09T00:00:00Z"];
        time: ["00:00:00", "23:59:60", "08:45:00.250"], ["08:45", "24:00:00", "8:45:000", "08:45:00,5", "08:45:00Z"];
        datetime: ["2027-03-15 08:45:00"], ["2027-03-15T08:45:00", "2027-03-15 08:45", "2027-03-15  08:45:00"];
        iso8601: ["2027-03-15T08:45:00Z", "2027-03-15t08:45:00.5-03:30"],
            ["2027-03-15T08:45:00", "2027-03-15 08:45:00Z", "2027-03-15T08:45Z", "2027-03-15T08:45:00+0200", "2027-03-15T08:45:00+24:00"];
    }
}

#[test]
fn addresses_and_ids() {
    formats! {
        ip address: ["192.0.2.1", "::1"], ["192.0.2", "192.0.2.01", "::1%eth0"];
        ipv4 address: ["0.0.0.0"], ["::1", "256.0.0.1"];
        ipv6 address: ["::ffff:192.0.2.1"], ["192.0.2.1", ":::"];
        cidr: ["10.0.0.1/32", "2001:db8::/128"], ["10.0.0.0", "10.0.0.0/33", "10.0.0.0/+8", "::/129"];
        mac address: ["00:1a:2B:3c:4D:5e", "00-1a-2b-3c-4d-5e"], ["00:1a-2b:3c:4d:5e", "00:1a:2b:3c:4d", "001a.2b3c.4d5e"];
        uuid: ["67E55044-10b1-426f-9247-bb680e5fe0c8"], ["67e5504410b1426f9247bb680e5fe0c8", "67e55044-10b1-426f-9247-bb680e5fe0cg"];
    }
}

#[test]
fn encodings() {
    let [open, close] = ["[", "]"].map(|bracket| bracket.repeat(100_000));
    let deep = open + &close;
    formats! {
        base64: ["", "QQ==", "QUI=", "+/+/"], ["QQ", "Q===", "QQ=Q", "-_-_", "QU I"];
        hex color: ["#fa0", "#FFAA00"], ["fa0", "#fa00", "#ffaa0g"];
        json: ["null", " [1e400] ", &deep], ["", "[1,]", "{} {}", "'a'"];
        toml: ["", "[a]\nb = 1"], ["a = 1\na = 2", "a =", &format!("a = {deep}")];
        semver: ["1.0.0-rc.1+build.5"], ["1.0", "v1.0.0", "01.0.0"];
        uri reference: ["", "../a?b#c", "urn:isbn:0"], ["a b", "%zz", "é"];
        data url: ["data:,", "data:image/png;base64,QUI="], ["data:text/plain", "data:;base64,Q", "http://a.b"];
    }
}

#[test]
fn a_format_has_one_printed_form_and_serves_checks() {
    assert_eq!(rule!(<Form> value has the format "IPv4").to_string(), "value is a valid ipv4 address");
    assert_eq!(rule!(<Form> value is not a valid url).verdict(&Form { value: None }), Ok(None));
    let checks = checks!(<Form> site: require value is a valid url otherwise "{value} is no link";);
    assert_eq!(checks.check(&Form { value: Some("here".into()) }).to_string(), "site: here is no link");
}
