//! What the grammar's actions call.

use std::collections::HashMap;
use std::fmt;
use std::num::ParseFloatError;

#[derive(Debug)]
pub enum CalcError {
    BadNumber(ParseFloatError),
    DivisionByZero,
    NotFinite,
    UnknownVariable(String),
    UnknownFunction(String),
    WrongArguments { function: String, wanted: &'static str },
}

impl fmt::Display for CalcError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadNumber(error) => error.fmt(f),
            Self::DivisionByZero => write!(f, "division by zero"),
            Self::NotFinite => write!(f, "the result is too large, or not a real number"),
            Self::UnknownVariable(name) => write!(f, "unknown variable `{name}`; set it with `{name} = …`"),
            Self::UnknownFunction(name) => {
                let known = UNARY.map(|(name, _)| name).join(", ");
                write!(f, "unknown function `{name}`; there are {known}, min and max")
            }
            Self::WrongArguments { function, wanted } => write!(f, "`{function}` takes {wanted}"),
        }
    }
}

impl From<ParseFloatError> for CalcError {
    fn from(error: ParseFloatError) -> Self {
        Self::BadNumber(error)
    }
}

#[derive(Clone)]
pub struct Variables(HashMap<String, f64>);

impl Variables {
    pub fn new() -> Self {
        Self([("pi".into(), std::f64::consts::PI), ("e".into(), std::f64::consts::E)].into())
    }

    pub fn get(&self, name: &str) -> Result<f64, CalcError> {
        self.0.get(name).copied().ok_or_else(|| CalcError::UnknownVariable(name.into()))
    }

    pub fn set(&mut self, name: &str, value: f64) -> f64 {
        self.0.insert(name.into(), value);
        value
    }
}

pub fn finite(value: f64) -> Result<f64, CalcError> {
    if value.is_finite() { Ok(value) } else { Err(CalcError::NotFinite) }
}

pub fn divisor(value: f64) -> Result<f64, CalcError> {
    if value == 0.0 { Err(CalcError::DivisionByZero) } else { Ok(value) }
}

type Unary = fn(f64) -> f64;

const UNARY: [(&str, Unary); 10] = [
    ("abs", f64::abs),
    ("sqrt", f64::sqrt),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("floor", f64::floor),
    ("ceil", f64::ceil),
    ("round", f64::round),
];

pub fn call(name: &str, arguments: &[f64]) -> Result<f64, CalcError> {
    let wrong = |wanted| CalcError::WrongArguments { function: name.into(), wanted };
    let fold = |pick| arguments.iter().copied().reduce(pick).ok_or_else(|| wrong("at least one argument"));
    match (name, UNARY.iter().find(|(known, _)| *known == name), arguments) {
        ("min", ..) => fold(f64::min as fn(f64, f64) -> f64),
        ("max", ..) => fold(f64::max),
        (_, Some((_, function)), &[argument]) => finite(function(argument)),
        (_, Some(_), _) => Err(wrong("one argument")),
        (_, None, _) => Err(CalcError::UnknownFunction(name.into())),
    }
}
