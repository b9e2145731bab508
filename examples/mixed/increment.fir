FIRRTL version 4.0.0
; The module that histogram.jz declares as a blackbox.
circuit SaturatingIncrement :
  public module SaturatingIncrement :
    input value : UInt<4>
    output next : UInt<4>

    connect next, mux(andr(value), value, tail(add(value, UInt<4>(1)), 1))
