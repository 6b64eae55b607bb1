<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>to</t></is></c><c t="str"><f>A1</f><v>time_x000D_</v></c></row>
<row r="2"><c r="A2" t="s"><v>1</v></c><c t="s"><v>2</v></c><c s="1"><v>0.125</v></c></row>
<row r="3"><c r="B3"><v>2</v></c><c s="2"><f>1/4</f><v>0.25</v></c></row>
<row><c t="s"><v>2</v></c><c><v>2</v></c><c s="1"><v>1.5</v></c><c t="b"><v>0</v></c></row></sheetData><mergeCell ref="A2:A3"/></worksheet><sst><si><t>from</t></si><si><r><t>A</t></r><r><t>sh</t></r><rPh><t>x</t></rPh></si><si><t>Bay</t></si></sst><styleSheet><numFmt numFmtId="164" formatCode="[Red][h]:mm"/><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="20"/></cellXfs></styleSheet>
