#include "baysim/sim/input/table.hpp"
#include "fuzz.hpp"
#include "zip.hpp"

namespace baysim::fuzz {

std::vector<std::string> seeds() {
    return {
        R"(<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>year</t></is></c></row>
<row><c s="0"><v>44000</v></c></row></sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells></worksheet>)",
        R"(<office:document-content><office:body><office:spreadsheet><table:table table:name="a"><table:table-row>
<table:table-cell><text:p>year</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="2"><table:table-cell office:value-type="float" office:value="1"/>
</table:table-row></table:table></office:spreadsheet></office:body></office:document-content>)"};
}

/// The bytes are a sheet, beneath the archive's checksums.
void consume(std::string_view bytes) {
    const std::string sheet(bytes);
    const std::string workbook =
        bytes.starts_with("<office")
            ? zipped({{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"}, {"content.xml", sheet}})
            : zipped(
                  {{"xl/workbook.xml", R"(<workbook><sheets><sheet name="a" r:id="r"/></sheets></workbook>)"},
                   {"xl/_rels/workbook.xml.rels",
                    R"(<Relationships><Relationship Id="r" Target="a.xml"/></Relationships>)"},
                   {"xl/styles.xml", R"(<styleSheet><cellXfs><xf numFmtId="14"/></cellXfs></styleSheet>)"},
                   {"xl/a.xml", sheet}});
    require(InputTable::parse(workbook, "workbook").rows() > 0);
}

}  // namespace baysim::fuzz
