<?xml version="1.0" encoding="UTF-8"?>
<report>
  <results>
    <sum-of-products name="Top" products="2">
      <product order="1" probability="0.0001"><basic-event name="Pipe"/></product>
      <product order="2" probability="0.000199003">
        <basic-event name="Pump"/>
        <basic-event name="BE1"/>
      </product>
    </sum-of-products>
  </results>
</report>
