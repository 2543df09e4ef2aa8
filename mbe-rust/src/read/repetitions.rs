//! The repetitions in expressions, above all the optionals that a test has found present.

use crate::language::{Form, Gives, Node, Parameter, Repeat};
use crate::tokens::sym;
use crate::util::loops::SliceLoops;
use mbe_core::{Drive, Site};

/// Whether a function may give nothing for the value of `node`.
pub fn may_be_absent(node: &Node) -> bool {
    let (id, parts) = match node {
        Node::Form(Form::Call(id), parts) => (id, parts),
        Node::Repeat(repeat) => return repeat.body.any(may_be_absent),
        _ => return false,
    };
    let function = id.function();
    match (function.gives, function.parameters) {
        (Gives::Optional | Gives::PerhapsEmpty, _) => true,
        (_, [_, Parameter::Fallback]) => may_be_absent(&parts[1]),
        _ => function.takes_values() && parts.any(may_be_absent),
    }
}

/// Puts `node` inside each optional that is known to be present when `condition` is `truth`.
pub fn under_optionals(node: Node, condition: &Node, truth: bool) -> Node {
    match condition {
        Node::Form(Form::Not, inner) => under_optionals(node, &inner[0], !truth),
        Node::Form(Form::Within, parts) => under_optionals(node, &parts[0].children()[0], truth),
        Node::Form(Form::Binary(operator), both)
            if *operator == if truth { sym::AND_AND } else { sym::OR_OR } =>
        {
            under_optionals(under_optionals(node, &both[1], truth), &both[0], truth)
        }
        Node::Form(Form::Call(id), parts) if truth => {
            match (id.function().parameters, &parts[..]) {
                ([Parameter::Presence], [Node::Form(Form::Within, optional)]) => {
                    match &optional[..] {
                        [Node::Repeat(repeat)] => within(repeat.drive, node, repeat.site),
                        _ => node,
                    }
                }
                _ => node,
            }
        }
        _ => node,
    }
}

/// The value of `node` in the one round of an optional, if there is one.
pub fn within(drive: Drive, node: Node, site: Site) -> Node {
    Node::Form(Form::Within, vec![driven(drive, node, site)])
}

/// A repetition of `node` that is not written with an ellipsis.
pub fn driven(drive: Drive, node: Node, site: Site) -> Node {
    let mut repeat = Repeat::new(vec![node], site);
    repeat.drive = drive;
    repeat.into()
}

/// An ellipsis in an expression.
pub fn repeated(mut body: Vec<Node>, site: Site) -> Node {
    // The core takes `x ...` for a plain copy, and would hand over all the rounds as one.
    if let [Node::Variable(_)] = &body[..] {
        body = vec![Node::Form(Form::Tokens, body)];
    }
    Repeat::new(body, site).into()
}
