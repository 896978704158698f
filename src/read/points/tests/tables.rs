//! Either a table settles a choice, or the user is told.

use super::*;
use crate::read::points::HasHeader;

#[test]
fn tables_that_settle_every_choice_are_read_in_silence() {
    assert_clean(&[
        "0.5 -2 # the \"first\n1234 0\n-3 4.25 # ones\"\n",
        "# a,\"b\n0.5,-2 # near, \"far\n1234,0\n-3,4.25\n",
        "x,y,part\n0.5,-2,12 \" pipe\n1234,0,bolt\n-3,4.25,3 \" pipe\n",
        "name, x, y\n\"a, b\", 0.5, -2\nc, \"1234\", 0\nd, -3, 4.25\n",
        "colour,x,y\n#ff0000,0.5,-2\n#00ff00,1234,0\nred,-3,4.25\n",
        "rank,x,y\n#1,0.5,-2\n#2,1234,0\n#3,-3,4.25\n",
        ",value,geometry\n1,12,POINT (0.5 -2)\n2,7,POINT (1234 0)\n3,31,POINT (-3 4.25)\n",
        "WKT\n\"POINT (0.5 -2)\"\n\"MULTIPOINT (1234 0, -3 4.25)\"\n",
        "a POINT (0.5 -2)\nb POINT (1234 0)\nc POINT (-3 4.25)\n",
        "x\ty\n1\t0.5\t-2\n2\t1234\t0\n3\t-3\t4.25\n",
        "\"\",\"V1\",\"V2\"\n\"1\",0.5,-2\n\"2\",1234,0\n\"3\",-3,4.25\n",
        "\"X\",\"x\",\"y\"\n1,0.5,-2\n2,1234,0\n3,-3,4.25\n",
        "     [,1]  [,2]\n[1,]  0.5 -2.00\n[2,] 1234  0.00\n[3,]   -3  4.25\n",
        "key,x_coord,y_coord,y\n1,0.5,-2,9\n2,1234,0,8\n3,-3,4.25,7\n",
        "siteY;siteX\n-2;0.5\n0;1234\n4.25;-3\n",
        "np.float64(0.5) np.int64(-2)\n1234 0\n-3 4.25\n",
        "0.5 -2 7\n1234 0 7.0\n-3 4.25 7\n",
    ]);
}

#[test]
fn a_guess_is_announced_with_the_flag_that_undoes_it() {
    assert_warned(&[
        (
            "0,1\n0.5,-2\n1234,0.0\n-3,4.25\n",
            "not for a point; to change that, use --header no",
        ),
        (
            "stop_lat,stop_lon\n-2,0.5\n0,1234\n4.25,-3\n",
            "longitude and latitude",
        ),
        (
            "left,right\n0.5,-2\n1234,0\n-3,4.25\n",
            "`left` and `right` are read as x and y",
        ),
        (
            "lon,lat,x,y\n1,1,0.5,-2\n2,2,1234,0\n4,3,-3,4.25\n",
            "use --columns 1,2",
        ),
        ("1 0.5 -2\n2 1234 0\n3 -3 4.25\n", "column 2 and column 3"),
        ("x,y,z\n0.5,-2,1\n1234,0,2\n-3,4.25,3\n", "z varies"),
        (
            "3\nthe molecule\nC 0.5 -2 0\nC 1234 0 0\nH -3 4.25 0\n",
            "line 2: `the molecule` is taken for a title",
        ),
        (
            "name,x,y\n#old,9,9\na,0.5,-2\nb,1234,0\nc,-3,4.25\n",
            "line 2: this row has coordinates",
        ),
        (
            "name,x,y\na,0.5,-2\nb,1234,0\nTotal,-3,4.25\n",
            "line 4: this row looks like a summary",
        ),
    ]);

    let whole = "0,1\n5,2\n7,7\n";
    assert_eq!(plain(whole), "1: 0 1, 2: 5 2, 3: 7 7");
    assert!(warnings(whole).contains("use --header yes"));
    let with_header = Options {
        header: Some(HasHeader::Yes),
        ..Options::default()
    };
    assert_eq!(shown(whole.as_bytes(), &with_header), "1: 5 2, 2: 7 7");
}

#[test]
fn what_cannot_be_guessed_is_refused() {
    assert_refused(&[
        (
            "X,x1,x2,y\n1,0.5,1,12\n2,4.5,2,7\n3,2.5,4,31\n",
            "x looks like a row number",
        ),
        (
            "from_x,from_y,to_x,to_y\n1,2,3,4\n",
            "try --columns 1,2 or --columns 3,4",
        ),
        (
            "id,value\n1,5\n2,6\n",
            "does not have two columns of coordinates",
        ),
        (
            "x,y,part\n1,2,\"12 pipe\n3,4,bolt\n5,6,nut\"\n",
            "line 2: a quote on this line",
        ),
        (
            "x,y,part\n1,2,\"12 pipe\n3,4,bolt\n",
            "line 2: a quote on this line",
        ),
        ("id,geom\n1,\"LINESTRING (0 0, 1 1)\"\n", "a WKT LINESTRING"),
        (
            &format!("{}9 9 1\n", "1 2 0\n3 4 0\n".repeat(150)),
            "line 301: this z differs",
        ),
    ]);
}

#[test]
fn a_hint_is_given_only_if_it_works() {
    assert!(
        plain("a,b,c,d\n5,2,3,Oslo\n4,5,7,Rome\n").ends_with("try --columns 1,2 or --columns 2,3")
    );
    assert!(plain("a,b,c\n5,2,3\n,5,7\n").ends_with("try --columns 2,3"));
    assert!(plain("a,b,c\n5,2,3\n4,,7\n").ends_with("choose them with --columns"));
}

#[test]
fn warnings_that_are_left_out_are_counted() {
    let text = format!("name,x,y\na,0,0\n{}", "#b,1,2\n".repeat(12));
    assert!(warnings(&text).ends_with("\n7 more warnings are left out"));
}

#[test]
fn points_are_named_by_a_column_or_by_their_comments() {
    assert_eq!(
        names("kind,x,y,site name\np,0,0,Oslo\nq,1,1,\n"),
        ["Oslo", "2"]
    );
    assert_eq!(names("x y\na 0 0\nb 1 1\n"), ["a", "b"]);
    assert_eq!(names("0 0 # u\n1 1 # a nearest to u\n"), ["u", "a"]);
    assert_eq!(names("red,0,0\nred,1,1\n"), ["1", "2"]);
    assert_eq!(
        names("# theta5 points 1\n# r after row 2, with eps = 1: p q\n0 0\n1 1\n"),
        ["p", "q"]
    );
}

#[test]
fn ids_that_differ_from_positions_are_announced_and_can_be_used() {
    for text in [
        "id,x,y\n0,0.5,-2\n1,1234,0\n2,-3,4.25\n",
        "node,x,y\n0,0.5,-2\n1,1234,0\n2,-3,4.25\n",
        ",0,1\n0,0.5,-2\n1,1234,0\n2,-3,4.25\n",
        "      0     1\n0   0.5 -2.00\n1  1234  0.00\n2    -3  4.25\n",
        "0 0.5 -2\n1 1234 0\n2 -3 4.25\n",
    ] {
        assert_warned(&[(text, "to change that, use --ids 1")]);
        assert_eq!(with_ids(text, "1"), "0: 1/2 -2, 1: 1234 0, 2: -3 17/4");
    }
    let repeated = "id,x,y\n7,0.5,-2\n8,1234,0\n7,-3,4.25\n";
    assert_warned(&[(
        repeated,
        "`id` does not give each point a whole number of its own",
    )]);
    assert_eq!(with_ids(repeated, "id"), "line 4: the id 7 is used twice");
    assert!(with_ids(repeated, "x").starts_with("line 2: `0.5` is not a vertex id"));
}

#[test]
fn data_frames_are_read_as_pandas_and_r_print_them() {
    let cities = "       name       x     y\n0  New York     0.5 -2.00\n1  San José  1234.0  0.00\n2      Rome    -3.0  4.25\n";
    let cars = "               x     y\nMazda RX4    0.5 -2.00\nFiat 128  1234.0  0.00\nValiant     -3.0  4.25\n";
    let named_index = "         x     y\nid              \n7      0.5 -2.00\n2   1234.0  0.00\n5     -3.0  4.25\n";
    assert_clean(&[cars]);
    assert_warned(&[
        (cities, "use --ids 1"),
        (named_index, "differ from those in `id`"),
        (
            "\"V1\" \"V2\"\n\"1\" 0.5 -2\n\"5\" 1234 0\n\"2\" -3 4.25\n",
            "use --ids 1",
        ),
        (
            "x y\n2 0.5 -2\n1 1234 0\n4 -3 4.25\n",
            "column 1 is taken for row labels",
        ),
    ]);
    assert_eq!(names(cities), ["New York", "San José", "Rome"]);
    assert_eq!(names(cars), ["Mazda RX4", "Fiat 128", "Valiant"]);
    assert_refused(&[
        (
            "      x    y\n0     1    2\n..  ...  ...\n99    3    4\n",
            "line 3: pandas left out the middle",
        ),
        (
            &format!("{cars}\n[9 rows x 2 columns]\n"),
            "promises 9 points",
        ),
    ]);
}
