//! What the paper prints for each constant: every step of its displayed chains, in order, in units of |T(u,w)|.
//! These are only compared with the derived values.
//!
//! `c` is Lemma 2's constant. A name such as `u_vw` is that distance in the case's worst configuration.
//! A decimal is compared with the derived value rounded to its places.

pub const UPPER_BOUND: &str = "sqrt(50+22*sqrt(5))";

const CASE_1_HOP: &[&str] = &[
    "sin(3pi/5)/sin(3pi/10)*u_vw",
    "sin(3pi/5)/sin(3pi/10)*tan(pi/5)",
];
const C: &[&str] = &["2*(2+sqrt(5))", "8.472"];

pub fn steps(name: &str) -> &'static [&'static str] {
    match name {
        "c" => C,
        "theorem 1: |T(w,u)| at alpha = 0" => &["cos(pi/5-0)/cos(0)"],
        "theorem 1: |T(w,u)| at alpha = pi/10" => &["cos(pi/5-pi/10)/cos(pi/10)"],
        "theorem 1: |T(w,u)| at alpha = pi/5" => &["cos(pi/5-pi/5)/cos(pi/5)"],
        "theorem 3: |uw| at alpha = pi/10" => &["cos(pi/5)/cos(pi/10)"],
        "theorem 1, case 1: largest |T(u,v_w)|"
        | "case 1: largest hop"
        | "case 4a: largest hop"
        | "case 4d: largest hop" => CASE_1_HOP,
        "theorem 1, case 2: largest |T(u,v_w)|"
        | "theorem 1, case 3: largest |T(u,v_w)|"
        | "theorem 1, case 4: largest |T(u,v_w)|" => &["1"],
        "case 1: edges" | "case 4a: edges" => &["1/cos(pi/5)"],
        "case 1: least c" | "case 4a: least c" | "case 4d: least c" => &[
            "(1/cos(pi/5))/(1-sin(3pi/5)/sin(3pi/10)*tan(pi/5))",
            "2*(2+sqrt(5))",
        ],
        "case 2: hop at the worst configuration" | "case 3: hop at the worst configuration" => {
            &["1-w_vw*sin(pi/10)/sin(7pi/10)"]
        }
        "case 2: path at the worst configuration" | "case 3: path at the worst configuration" => &[
            "w_vw+c*(1-w_vw*sin(pi/10)/sin(7pi/10))",
            "c-(c*sin(pi/10)/sin(7pi/10)-1)*w_vw",
        ],
        "case 2: least c" | "case 3: least c" => &["sin(7pi/10)/sin(pi/10)", "2.618"],
        "case 4b: largest hop" => &[
            "sin(3pi/5)/sin(3pi/10)*w_vu",
            "sin(3pi/5)/sin(3pi/10)*sin(pi/10)/sin(3pi/5)",
            "sin(pi/10)/sin(3pi/10)",
            "(3-sqrt(5))/2",
        ],
        "case 4b: edges" | "case 4c: least c" | "case 4e-1: edges" => &["1"],
        "case 4b: least c" => &["1/(1-(3-sqrt(5))/2)", "(1+sqrt(5))/2", "1.618"],
        "case 4e-1: largest hop" => &["(c-1)/c"],
        "case 4e-1: bound on the path" => &["1+c*(c-1)/c", "1+(c-1)", "c"],
        "case 4e: both edges" => &["1+1/cos(pi/5)", "sqrt(5)"],
        "case 4e-2: largest hop" => &[
            "sin(pi/10)/sin(7pi/10)*b_vw",
            "sin(pi/10)/sin(7pi/10)/cos(pi/5)",
            "2*(sqrt(5)-2)",
        ],
        "case 4e-2: least c" => &["sqrt(5)/(1-2*(sqrt(5)-2))", "2+sqrt(5)", "4.236"],
        "case 4e-3: largest hop" => &[
            "(w_vw-cos(pi/10)*w_vu)/cos(pi/5)",
            "(1/cos(pi/5)-cos(pi/10)*w_vu)/cos(pi/5)",
            "(1/cos(pi/5)-cos(pi/10)*sin(3pi/10)/sin(3pi/5)*(c-1)/c)/cos(pi/5)",
            "1/c+5-2*sqrt(5)",
        ],
        "case 4e-3: c that allows induction" => &["1/(2*sqrt(5)-4)", "2.118"],
        "case 4e-3: least c" => &["(sqrt(5)+1)/(2*sqrt(5)-4)", "(7+3*sqrt(5))/2", "6.854"],
        "upper bound" => &[
            "c/cos(pi/5)*min(cos(pi/10),cos(pi/5-pi/10))",
            "c/cos(pi/5)*cos(pi/10)",
            UPPER_BOUND,
            "9.960",
        ],
        "lower bound: edge 1" => &["1/cos(pi/5)"],
        "lower bound: edge 2" | "lower bound: edge 3" => &["2*sin(pi/5)*tan(pi/5)"],
        "lower bound: edge 4" => &["sin(pi/10)/sin(3pi/5)*tan(pi/5)"],
        "lower bound: edge 5" => &["sin(3pi/10)/sin(3pi/5)*tan(pi/5)"],
        "lower bound" => &["(11*sqrt(5)-17)/2", "3.798"],
        "routing step" => &["cos(pi/10)/cos(pi/5)"],
        _ => &[],
    }
}
