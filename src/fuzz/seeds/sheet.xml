<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>time</t></is></c><c t="str"><v>t</v></c></row><row><c s="1"><v>45126.5</v></c><c><f>1+1</f><v>2</v></c></row></sheetData></worksheet>
