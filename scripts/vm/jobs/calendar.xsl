<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema" expand-text="yes">
  <xsl:output indent="yes"/>
  <xsl:template name="xsl:initial-template">
    <year>
      <xsl:for-each-group select="(0 to 365) ! (xs:date('2024-01-01') + . * xs:dayTimeDuration('P1D'))" group-by="month-from-date(.)">
        <month name="{format-date(., '[MNn]')}" days="{format-integer(count(current-group()), 'w')}">{
          current-group()[matches(format-date(., '[F]'), '^Fri')] ! day-from-date(.)
        }</month>
      </xsl:for-each-group>
    </year>
  </xsl:template>
</xsl:stylesheet>
