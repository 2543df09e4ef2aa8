//! Arithmetic.

use super::primitive::{ANY, Primitive, def, expected, truth};
use super::strings::string;
use crate::data::Value;
use crate::data::number::{self, from_integer, from_ratio, integer, is_inexact, ratio, real};
use crate::error::{Result, fail};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::cmp::Ordering;

pub static ALL: &[Primitive] = &[
    def("number?", 1, 1, |_, a| {
        truth(matches!(a[0], Value::Int(_) | Value::Exact(_) | Value::Real(_)))
    }),
    def("rational?", 1, 1, |_, a| truth(ratio(&a[0]).is_ok())),
    def("integer?", 1, 1, |_, a| truth(integer(&a[0]).is_ok())),
    def("exact?", 1, 1, |_, a| real(&a[0]).and(truth(!is_inexact(&a[0])))),
    def("=", 1, ANY, |_, a| ordered(a, Ordering::is_eq)),
    def("<", 1, ANY, |_, a| ordered(a, Ordering::is_lt)),
    def(">", 1, ANY, |_, a| ordered(a, Ordering::is_gt)),
    def("<=", 1, ANY, |_, a| ordered(a, Ordering::is_le)),
    def(">=", 1, ANY, |_, a| ordered(a, Ordering::is_ge)),
    def("zero?", 1, 1, |_, a| ordered(&[a[0].clone(), Value::Int(0)], Ordering::is_eq)),
    def("+", 0, ANY, |_, a| fold(Operator::Add, 0, a)),
    def("-", 1, ANY, |_, a| match a {
        [Value::Real(only)] => Ok(Value::Real(-only)),
        _ => fold(Operator::Subtract, 0, a),
    }),
    def("*", 0, ANY, |_, a| fold(Operator::Multiply, 1, a)),
    def("/", 1, ANY, |_, a| fold(Operator::Divide, 1, a)),
    def("quotient", 2, 2, |_, a| divide(a, i64::checked_div, |a, b| a / b)),
    def("remainder", 2, 2, |_, a| divide(a, i64::checked_rem, |a, b| a % b)),
    def("modulo", 2, 2, |_, a| {
        divide(a, |a, b| (b > 0).then(|| a.rem_euclid(b)), BigInt::mod_floor)
    }),
    def("numerator", 1, 1, |_, a| as_exact_as(a, from_integer(ratio(&a[0])?.into_raw().0)?)),
    def("denominator", 1, 1, |_, a| as_exact_as(a, from_integer(ratio(&a[0])?.into_raw().1)?)),
    def("floor", 1, 1, |_, a| rounded(&a[0], f64::floor, BigRational::floor)),
    def("ceiling", 1, 1, |_, a| rounded(&a[0], f64::ceil, BigRational::ceil)),
    def("truncate", 1, 1, |_, a| rounded(&a[0], f64::trunc, BigRational::trunc)),
    def("round", 1, 1, |_, a| rounded(&a[0], f64::round_ties_even, round_ties_even)),
    def("exact", 1, 1, |_, a| from_ratio(ratio(&a[0])?)),
    def("inexact", 1, 1, |_, a| inexact(&a[0], |x| x)),
    def("sqrt", 1, 1, |_, a| square_root(&a[0])),
    def("exp", 1, 1, |_, a| inexact(&a[0], f64::exp)),
    def("log", 1, 1, |_, a| inexact(&a[0], f64::ln)),
    def("sin", 1, 1, |_, a| inexact(&a[0], f64::sin)),
    def("cos", 1, 1, |_, a| inexact(&a[0], f64::cos)),
    def("tan", 1, 1, |_, a| inexact(&a[0], f64::tan)),
    def("asin", 1, 1, |_, a| inexact(&a[0], f64::asin)),
    def("acos", 1, 1, |_, a| inexact(&a[0], f64::acos)),
    def("atan", 1, 2, |_, a| Ok(Value::Real(real(&a[0])?.atan2(a.get(1).map_or(Ok(1.0), real)?)))),
    def("%power", 2, 2, |_, a| Ok(Value::Real(real(&a[0])?.powf(real(&a[1])?)))),
    def("number->string", 1, 2, |_, a| {
        Ok(Value::text(&match (&a[0], radix(a.get(1))?) {
            (Value::Real(real), 10) => number::real_text(*real),
            (number, 10) => ratio(number)?.to_string(),
            (number, radix) => integer(number)?.to_str_radix(radix),
        }))
    }),
    def("string->number", 1, 2, |_, a| {
        Ok(number::parse(&string(&a[0])?, radix(a.get(1))?).unwrap_or(Value::Bool(false)))
    }),
];

#[derive(Clone, Copy)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

fn fold(operator: Operator, unit: i64, operands: &[Value]) -> Result<Value> {
    match operands {
        [a, b] => operate(operator, a, b),
        [] => Ok(Value::Int(unit)),
        [only] => operate(operator, &Value::Int(unit), only),
        [first, rest @ ..] => rest.iter().try_fold(first.clone(), |a, b| operate(operator, &a, b)),
    }
}

fn operate(operator: Operator, a: &Value, b: &Value) -> Result<Value> {
    macro_rules! by_operator {
        ($a:expr, $b:expr) => {
            match operator {
                Operator::Add => $a + $b,
                Operator::Subtract => $a - $b,
                Operator::Multiply => $a * $b,
                Operator::Divide => $a / $b,
            }
        };
    }
    let divides = matches!(operator, Operator::Divide);
    match (a, b) {
        (_, Value::Int(0)) if divides => fail("division by zero"),
        (Value::Int(a), Value::Int(b)) if !divides => {
            let wide = by_operator!(*a as i128, *b as i128);
            if wide as i64 as i128 == wide {
                Ok(Value::Int(wide as i64))
            } else {
                from_integer(wide.into())
            }
        }
        _ if is_inexact(a) || is_inexact(b) => Ok(Value::Real(by_operator!(real(a)?, real(b)?))),
        _ => match (ratio(a)?, ratio(b)?) {
            // Reducing a fraction is slow, and integers need none of it.
            (a, b) if a.is_integer() && b.is_integer() && !divides => {
                from_integer(by_operator!(a.numer(), b.numer()))
            }
            (a, b) => from_ratio(by_operator!(a, b)),
        },
    }
}

fn ordered(mut operands: &[Value], holds: fn(Ordering) -> bool) -> Result<Value> {
    let mut all = true;
    while let [a, b, ..] = operands {
        all &= matches!(number::compare(a, b)?, Some(order) if holds(order));
        operands = &operands[1..];
    }
    truth(all)
}

fn divide(
    operands: &[Value],
    small: fn(i64, i64) -> Option<i64>,
    large: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Value> {
    if let [Value::Int(a), Value::Int(b)] = operands
        && let Some(result) = small(*a, *b)
    {
        return Ok(Value::Int(result));
    }
    match (integer(&operands[0])?, integer(&operands[1])?) {
        (_, b) if b.is_zero() => fail("division by zero"),
        (a, b) => as_exact_as(operands, from_integer(large(&a, &b))?),
    }
}

fn as_exact_as(operands: &[Value], result: Value) -> Result<Value> {
    if operands.iter().any(is_inexact) { inexact(&result, |x| x) } else { Ok(result) }
}

fn inexact(value: &Value, function: fn(f64) -> f64) -> Result<Value> {
    Ok(Value::Real(function(real(value)?)))
}

fn rounded(
    value: &Value,
    float: fn(f64) -> f64,
    exact: fn(&BigRational) -> BigRational,
) -> Result<Value> {
    if is_inexact(value) { inexact(value, float) } else { from_ratio(exact(&ratio(value)?)) }
}

fn round_ties_even(ratio: &BigRational) -> BigRational {
    let away = ratio.round();
    if *ratio.denom() == 2.into() && away.numer().is_odd() { ratio.trunc() } else { away }
}

fn square_root(value: &Value) -> Result<Value> {
    if real(value)? < 0.0 {
        return fail("complex numbers are not supported");
    }
    if !is_inexact(value) {
        let square = ratio(value)?.abs();
        let root = BigRational::new_raw(square.numer().sqrt(), square.denom().sqrt());
        if root.pow(2) == square {
            return from_ratio(root);
        }
    }
    inexact(value, f64::sqrt)
}

fn radix(argument: Option<&Value>) -> Result<u32> {
    match argument {
        None => Ok(10),
        Some(Value::Int(radix @ 2..=36)) => Ok(*radix as u32),
        Some(other) => expected("a radix from 2 to 36", other),
    }
}
