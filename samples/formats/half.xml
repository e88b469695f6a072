<?xml version="1.0"?>
<!-- half(zero) -> zero, and half(s(s(x))) -> s(half(x)) -->
<problem type="termination">
  <trs>
    <rules>
      <rule>
        <lhs><funapp><name>half</name><arg><funapp><name>zero</name></funapp></arg></funapp></lhs>
        <rhs><funapp><name>zero</name></funapp></rhs>
      </rule>
      <rule>
        <lhs><funapp><name>half</name><arg><funapp><name>s</name><arg><funapp><name>s</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></lhs>
        <rhs><funapp><name>s</name><arg><funapp><name>half</name><arg><var>x</var></arg></funapp></arg></funapp></rhs>
      </rule>
    </rules>
    <signature>
      <funcsym><name>half</name><arity>1</arity></funcsym>
      <funcsym><name>s</name><arity>1</arity></funcsym>
      <funcsym><name>zero</name><arity>0</arity></funcsym>
    </signature>
  </trs>
  <strategy>INNERMOST</strategy>
</problem>
