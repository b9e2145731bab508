FIRRTL version 2.0.0
circuit Top :

  extmodule Cell :
    output tap : {p : Probe<UInt<1>>}
    ref tap.p is "inner.x"

  intmodule IsX :
    input i : UInt
    output found : UInt<1>
    intrinsic = circt_isX

  module Turn :
    input in : Probe<UInt>
    output out : Probe<UInt>

    define out = in

  module Top :
    output o : UInt

    inst cell of Cell
    inst turn of Turn
    inst x of IsX
    define turn.in = cell.tap.p
    x.i <= read(turn.out)
    o <= x.found
