//! The handler that the manual shows, served by axum on a loopback port.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};

use axum::http::{StatusCode, header::CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::{Json, Router, routing::post};
use rule_runtime::{Checks, Facts, checks};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Facts, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Driver {
    years_licensed: u8,
}

#[derive(Facts, Deserialize)]
#[serde(rename_all = "camelCase")]
struct SignUp {
    #[serde(rename = "countryCode")]
    country: String,
    named_drivers: Vec<Driver>,
}

const SIGN_UP: Checks<SignUp> = checks! { <SignUp>
    country: require country in ["DE", "FR"] otherwise "We do not insure in {country}";
    novice:  for driver in named_drivers require driver.years_licensed >= 2
             otherwise "A driver needs {years} years" with years = 2;
};

async fn sign_up(Json(form): Json<SignUp>) -> Response {
    match SIGN_UP.validate(&form) {
        Ok(()) => StatusCode::CREATED.into_response(),
        Err(report) => {
            let headers = [(CONTENT_TYPE, "application/problem+json")];
            (StatusCode::UNPROCESSABLE_ENTITY, headers, Json(report.problem())).into_response()
        }
    }
}

/// The head and the body of the response.
fn posted(server: SocketAddr, body: &Value) -> (String, String) {
    let (mut stream, body, mut response) = (TcpStream::connect(server).unwrap(), body.to_string(), String::new());
    let headers = format!("host: {server}\r\nconnection: close\r\ncontent-type: application/json");
    write!(stream, "POST /sign-up HTTP/1.1\r\n{headers}\r\ncontent-length: {}\r\n\r\n{body}", body.len()).unwrap();
    stream.read_to_string(&mut response).unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap();
    (head.into(), body.into())
}

#[test]
fn a_wrong_body_gets_a_problem_whose_pointers_resolve_in_it() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let server = listener.local_addr().unwrap();
    runtime.spawn(axum::serve(listener, Router::new().route("/sign-up", post(sign_up))).into_future());

    let sent = json!({"countryCode": "CH", "namedDrivers": [{"yearsLicensed": 9}, {"yearsLicensed": 1}]});
    let (head, body) = posted(server, &sent);
    assert!(head.starts_with("HTTP/1.1 422") && head.contains("content-type: application/problem+json"), "{head}");
    let problem: Value = serde_json::from_str(&body).unwrap();
    let errors = problem["errors"].as_array().unwrap();
    let blamed = Vec::from_iter(errors.iter().map(|error| sent.pointer(error["pointer"].as_str().unwrap())));
    assert_eq!(blamed, [Some(&json!("CH")), Some(&json!(1))]);

    let manual = include_str!("../../../../docs/checks.md");
    let shown = manual.split("```json").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    assert_eq!(problem, serde_json::from_str::<Value>(shown).unwrap());

    let (head, _) = posted(server, &json!({"countryCode": "DE", "namedDrivers": []}));
    assert!(head.starts_with("HTTP/1.1 201"), "{head}");
}
