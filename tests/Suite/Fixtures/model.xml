<?xml version="1.0"?>
<opsa-mef>
  <define-fault-tree name="Cooling">
    <define-gate name="Top">
      <or><gate name="Manual"/><basic-event name="Pipe"/></or>
    </define-gate>
    <define-gate name="Manual">
      <and><basic-event name="Pump"/><basic-event name="BE1"/></and>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="Pump"><label>The pump stops</label><exponential><float value="1e-5"/><float value="1000"/></exponential></define-basic-event>
    <define-basic-event name="Pipe"><parameter name="Rare"/></define-basic-event>
    <define-basic-event name="BE1"><label>OP-XHE-START</label><float value="0.02"/></define-basic-event>
    <define-parameter name="Rare"><float value="1e-4"/></define-parameter>
  </model-data>
</opsa-mef>
