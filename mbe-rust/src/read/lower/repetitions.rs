//! The repetitions that are not written, above all the optionals that a test has found present.

use crate::language::{Form, Node, Parameter, Repeat};
use crate::tokens::sym;
use mbe_core::{Drive, Need, Site, Use};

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

/// A body that has the rounds of `body`, and fails in the first.
pub fn refusing(body: &[Node], site: Site) -> Vec<Node> {
    fn drive(nodes: &[Node], drivers: &mut Vec<Node>) {
        for node in nodes.iter().rev() {
            if let Node::Variable(used) = node {
                drivers.push(Node::Variable(Use::new(used.variable, used.site, Need::Drive)));
            }
            drive(node.children(), drivers);
        }
    }
    let mut drivers = Vec::new();
    drive(body, &mut drivers);
    vec![Node::Form(Form::TooDeep(site), drivers)]
}
