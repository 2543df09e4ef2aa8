//! Evaluates `${…}` and guards.

use super::functions::{Arguments, body_of, each, push_values};
use super::operators::{are_equal, arithmetic};
use super::relocate::{member_behind, relocate};
use super::state::{Computed, Expander, Failure, fail};
use super::value::{Value, elements_of, list_of, split_list};
use crate::language::{Form, LIST, Node};
use crate::tokens::{Symbol, Token, sym};
use crate::util::suggest::counted;
use mbe_core::{Budget, Fault, Round, Scope};

/// The cost in steps of one operation, and of one round of a loop.
const OPERATION_COST: usize = 3;
const ROUND_COST: usize = 4;
/// The cost of writing a number, in rounds. It is for the memory that a new literal takes.
const NUMBER_ROUNDS: usize = 7;

/// The values of the names that `for` loops bind.
pub struct LoopValues(Vec<Value>);

impl LoopValues {
    pub const NONE: LoopValues = LoopValues(Vec::new());
}

pub fn guard(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    condition: &Node,
) -> Computed<bool> {
    let mark = expander.host.output.len();
    match truth(expander, scope, condition) {
        Err(fault) if is_mismatch(&fault) => {
            expander.host.output.truncate(mark);
            Ok(false)
        }
        outcome => outcome,
    }
}

fn is_mismatch(fault: &Fault<Failure>) -> bool {
    matches!(fault, Fault::Host(failure) if failure.is_mismatch)
}

/// Writes the value of a form. Forms that hold templates write them in place.
pub fn write_form(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    form: Form,
    arguments: &[Node],
) -> Computed<()> {
    match (form, arguments) {
        (Form::Tokens, _) => expander.write(scope, arguments),
        (Form::TooDeep(site), _) => {
            let compiled = expander.host.context.compiled;
            let message = format!(
                "in {}, `{}` has more levels of repetition than its variables\n\
                 help: remove a `$(…)*`, or name the variable of the outer one with `${{ignore($x)}}`",
                compiled.title(),
                compiled.text(site)
            );
            fail(&[], message)
        }
        (Form::Write, [Node::Form(Form::Local(_), _) | Node::Variable(_) | Node::Leaf(_)]) => {
            let value = evaluate(expander, scope, &arguments[0])?;
            match value.as_integer(&expander.host.context) {
                Some(integer) => {
                    expander.budget.charge(NUMBER_ROUNDS * ROUND_COST);
                    expander.host.write_value(&Value::Integer(integer, value.source()))
                }
                None => expander.host.write_value(&value),
            }
        }
        (Form::Write, [Node::Form(inner, arguments)]) => {
            write_form(expander, scope, *inner, arguments)
        }
        (Form::Write | Form::Within, _) => expander.write(scope, arguments),
        (Form::If, [condition, branch, otherwise @ ..]) => {
            let taken = if truth(expander, scope, condition)? {
                std::slice::from_ref(branch)
            } else {
                otherwise
            };
            expander.write(scope, taken)
        }
        (Form::For(tuple), [source, body]) => write_loop(expander, scope, tuple, source, body),
        _ => match expander.nested(|expander| apply(expander, scope, form, arguments))? {
            Value::Range(first, count, source) => {
                charge_rounds(
                    expander,
                    count.saturating_mul(NUMBER_ROUNDS as u128),
                    source.as_slice(),
                )?;
                for offset in 0..count {
                    expander.host.write_integer(first.wrapping_add_unsigned(offset), &source);
                    expander.check_limits()?;
                }
                Ok(())
            }
            value => {
                let cost = match value {
                    Value::Integer(..) => NUMBER_ROUNDS * ROUND_COST,
                    _ => OPERATION_COST + value.blame().len() / 32,
                };
                expander.budget.charge(cost);
                expander.host.write_value(&value)
            }
        },
    }
}

/// Pays for a loop before it runs, so that one which cannot finish is refused at once.
fn charge_rounds(expander: &mut Expander<'_, '_>, count: u128, blame: &[Token]) -> Computed<()> {
    expander.budget.charge(usize::try_from(count).unwrap_or(usize::MAX).saturating_mul(ROUND_COST));
    let outcome = expander.check_limits();
    if outcome.is_err() {
        expander.host.context.blame_limit_on(blame.first().copied());
    }
    outcome
}

fn write_loop(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    tuple: Option<usize>,
    source: &Node,
    body: &Node,
) -> Computed<()> {
    let source = evaluate(expander, scope, source)?;
    let (list, count) = match source {
        Value::Range(_, count, _) => (None, count),
        _ => match list_of(&source, &mut expander.budget) {
            Some(list) => (Some(list.clone()), list.items().len() as u128),
            None => return source.mismatch(&expander.host.context, LIST),
        },
    };
    charge_rounds(expander, count, source.blame())?;
    let (outside, len) = (expander.host.loop_values.0.len(), count as usize);
    for index in 0..len {
        let element = match (&source, &list) {
            (Value::Range(first, _, source), _) => Value::Integer(first + index as i128, *source),
            (_, Some(list)) => copied(&list.items()[index], &mut expander.budget),
            _ => Value::Absent(None, None),
        };
        let (mark, member) =
            (expander.host.output.len(), member_behind(&expander.host.context.item, &element));
        match tuple {
            None => expander.host.loop_values.0.push(element),
            Some(size) => match elements_of(&element, sym::PAREN, &mut expander.budget) {
                Some(mut parts) if parts.len() == size => {
                    expander.host.loop_values.0.append(&mut parts)
                }
                _ => {
                    expander.check_limits()?;
                    return element.mismatch(
                        &expander.host.context,
                        &format!("a tuple of {}", counted(size, "element")),
                    );
                }
            },
        }
        scope.push_round(Round { index, len, optional: false });
        let outcome = expander.write(scope, body.children());
        scope.pop_round();
        expander.host.loop_values.0.truncate(outside);
        outcome?;
        if let Some(member) = member {
            relocate(&mut expander.host.output[mark..], &member, &mut expander.host.context.arena);
        }
    }
    Ok(())
}

fn copied(value: &Value, budget: &mut Budget) -> Value {
    match value {
        Value::Text(text, _) | Value::Name(text, _) => budget.charge(text.len() / 2),
        Value::Tokens(tokens) => budget.charge(tokens.len() / 32),
        _ => {}
    }
    value.clone()
}

fn truth(expander: &mut Expander<'_, '_>, scope: &mut Scope, node: &Node) -> Computed<bool> {
    let value = evaluate(expander, scope, node)?;
    value.truth(&expander.host.context)
}

pub fn evaluate(expander: &mut Expander<'_, '_>, scope: &mut Scope, node: &Node) -> Computed {
    expander.budget.charge(OPERATION_COST + expander.host.context.take_unpaid_reading());
    match node {
        Node::Leaf(leaf) => {
            Ok(Value::Tokens(vec![expander.host.pools.instance(leaf, &mut expander.host.context)]))
        }
        Node::Form(form, arguments) => {
            expander.nested(|expander| apply(expander, scope, *form, arguments))
        }
        other => Ok(Value::Tokens(written(expander, scope, std::slice::from_ref(other))?)),
    }
}

/// The tokens that `nodes` give.
fn written(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    nodes: &[Node],
) -> Computed<Vec<Token>> {
    let mark = expander.host.output.len();
    expander.write(scope, nodes)?;
    let tokens = expander.host.output[mark..].to_vec();
    expander.host.output.truncate(mark);
    // Most values are printed or compared next, which costs more than the copy.
    expander.budget.charge(tokens.len() / 4);
    Ok(tokens)
}

fn apply(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    form: Form,
    arguments: &[Node],
) -> Computed {
    Ok(match (form, arguments) {
        (Form::Local(back), _) => {
            let locals = &expander.host.loop_values.0;
            copied(&locals[locals.len() - 1 - back], &mut expander.budget)
        }
        (Form::Not, [operand]) => Value::Bool(!truth(expander, scope, operand)?),
        (Form::Negate, [operand]) => {
            let value = evaluate(expander, scope, operand)?;
            return arithmetic(
                &expander.host.context,
                sym::MINUS,
                &Value::Integer(0, None),
                &value,
            );
        }
        (Form::Binary(operator), [left, right]) => {
            return binary(expander, scope, operator, left, right);
        }
        (Form::Fold(operator), _) => return fold(expander, scope, operator, arguments),
        (Form::Either, [computed, written]) => match evaluate(expander, scope, computed) {
            Err(fault) if is_mismatch(&fault) => return evaluate(expander, scope, written),
            outcome => return outcome,
        },
        (Form::If, [condition, branch, otherwise @ ..]) => {
            match (truth(expander, scope, condition)?, otherwise) {
                (true, _) => return evaluate(expander, scope, branch),
                (false, [otherwise]) => return evaluate(expander, scope, otherwise),
                (false, _) => Value::Tokens(Vec::new()),
            }
        }
        (Form::List, _) => {
            let tokens = written(expander, scope, arguments)?;
            let elements = split_list(&tokens, &mut expander.budget);
            expander.check_limits()?;
            Value::list(elements)
        }
        (Form::Within | Form::Collect, _) => return collect(expander, scope, form, arguments),
        (Form::Call(id), nodes) => {
            let (body, values) = (body_of(id), Vec::new());
            let arguments = &mut Arguments { expander, scope, nodes, values, evaluate };
            if id.function().takes_values() {
                return call_with_values(arguments, &body);
            }
            return body(arguments);
        }
        #[cfg(feature = "library")]
        (Form::Custom(custom), nodes) => {
            let arguments = &mut Arguments { expander, scope, nodes, values: Vec::new(), evaluate };
            return call_with_values(arguments, &|a| {
                super::functions::call_custom(&mut a.expander.host, custom, &a.values)
            });
        }
        _ => {
            let mark = expander.host.output.len();
            write_form(expander, scope, form, arguments)?;
            Value::Tokens(expander.host.output.split_off(mark))
        }
    })
}

/// Runs `body` on the values of the arguments, unless one is absent.
fn call_with_values<'m>(
    arguments: &mut Arguments<'_, '_, 'm>,
    body: &dyn Fn(&mut Arguments<'_, '_, 'm>) -> Computed,
) -> Computed {
    if let Some(absent) = arguments.compute_all(true)? {
        return Ok(absent);
    }
    let value = body(arguments)?;
    if let Value::Text(text, _) | Value::Name(text, _) = &value {
        arguments.expander.budget.charge(text.len());
    }
    arguments.expander.check_limits()?;
    Ok(value)
}

/// The forms that evaluate their argument in each round of a repetition.
fn collect(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    form: Form,
    arguments: &[Node],
) -> Computed {
    let mut values = Vec::new();
    for node in arguments {
        push_values(expander, scope, node, evaluate, &mut values)?;
    }
    Ok(match form {
        Form::Within => values.pop().unwrap_or(Value::Absent(None, None)),
        _ => {
            values.retain(|value| !matches!(value, Value::Absent(..)));
            Value::list(values)
        }
    })
}

fn binary(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    operator: Symbol,
    left: &Node,
    right: &Node,
) -> Computed {
    if let sym::AND_AND | sym::OR_OR = operator {
        let first = truth(expander, scope, left)?;
        let is_settled = first == (operator == sym::OR_OR);
        return Ok(Value::Bool(if is_settled { first } else { truth(expander, scope, right)? }));
    }
    let (left, right) = (evaluate(expander, scope, left)?, evaluate(expander, scope, right)?);
    if let sym::EQ_EQ | sym::NOT_EQ = operator {
        expander.budget.charge(4 + 2 * (left.blame().len() + right.blame().len()));
        let are_equal = are_equal(&expander.host.context, &left, &right, &mut expander.budget)?;
        return Ok(Value::Bool(are_equal == (operator == sym::EQ_EQ)));
    }
    arithmetic(&expander.host.context, operator, &left, &right)
}

/// Joins operands with an operator, from the left. Some of them are repeated.
fn fold(
    expander: &mut Expander<'_, '_>,
    scope: &mut Scope,
    operator: Symbol,
    operands: &[Node],
) -> Computed {
    let mut result = match operator {
        sym::AND_AND | sym::OR_OR => Some(Value::Bool(operator == sym::AND_AND)),
        sym::PLUS | sym::OR | sym::CARET => Some(Value::Integer(0, None)),
        sym::STAR => Some(Value::Integer(1, None)),
        sym::AND => Some(Value::Integer(-1, None)),
        _ => None,
    };
    for operand in operands {
        each(expander, scope, operand, &mut |expander, scope, node| {
            result = Some(match &result {
                Some(Value::Bool(settled)) if *settled == (operator == sym::OR_OR) => return Ok(()),
                Some(Value::Bool(_)) => Value::Bool(truth(expander, scope, node)?),
                left => {
                    let right = evaluate(expander, scope, node)?;
                    match left {
                        Some(left) => arithmetic(&expander.host.context, operator, left, &right)?,
                        None => {
                            Value::Integer(right.integer(&expander.host.context)?, right.source())
                        }
                    }
                }
            });
            Ok(())
        })?;
    }
    Ok(result.unwrap_or(Value::Absent(None, None)))
}
